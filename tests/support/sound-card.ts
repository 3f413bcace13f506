import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const CARD_RATE = 48_000;
const FORMAT = ['--format=float32le', `--rate=${CARD_RATE}`, '--channels=2', '--latency-msec=20'];

/** The card stands for hardware, which no other process can hold up. Where that is refused, `nice` goes on. */
const [URGENT, ...URGENCY] =
  spawnSync('chrt', ['--rr', '9', 'true']).status === 0 ? ['chrt', '--rr', '9'] : ['nice', '-n', '-20'];

async function end(child) {
  if (child?.kill('SIGKILL')) await once(child, 'exit');
}

/** A private PulseAudio server whose null sink is the sound card. Programs find it through `env`. */
export class SoundCard {
  folder = mkdtempSync(join(tmpdir(), 'waveloom-card-'));
  env = {
    HOME: this.folder,
    XDG_RUNTIME_DIR: this.folder,
    PULSE_SERVER: `unix:${this.folder}/pulse.sock`,
  };
  server;

  get #options() {
    return { env: { ...process.env, ...this.env } };
  }

  async plugIn() {
    const modules = [
      `module-null-sink sink_name=card rate=${CARD_RATE} format=float32le channels=2 norewinds=1`,
      `module-native-protocol-unix socket=${this.folder}/pulse.sock auth-anonymous=1`,
    ];
    // With shared memory on, the server aborts after a few clients.
    const flags = [
      '-n',
      '--daemonize=no',
      '--exit-idle-time=-1',
      '--disable-shm=yes',
      '--enable-memfd=no',
      '--use-pid-file=no',
    ];
    this.server = spawn(
      URGENT,
      [...URGENCY, 'pulseaudio', ...flags, ...modules.flatMap((module) => ['-L', module])],
      {
        ...this.#options,
        stdio: 'ignore',
      },
    );
    while (spawnSync('pactl', ['info'], this.#options).status !== 0) {
      if (this.server.exitCode !== null) throw new Error('PulseAudio did not start');
      await setTimeout(30);
    }
    return this;
  }

  unplug() {
    return end(this.server);
  }

  async close() {
    await this.unplug();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Resolves once sound is being captured. `stop` gives the two channels. */
  async capture(latencyMs = 20) {
    const recorder = spawn(
      URGENT,
      [...URGENCY, 'parec', '-d', 'card.monitor', ...FORMAT, `--latency-msec=${latencyMs}`],
      this.#options,
    );
    const chunks = [];
    const arrivals = [];
    recorder.stdout.on('data', (chunk) => {
      chunks.push(chunk);
      arrivals.push({ atMs: performance.now(), frames: (arrivals.at(-1)?.frames ?? 0) + chunk.length / 8 });
    });
    await once(recorder.stdout, 'data');
    return {
      /** When each piece came, and the frames that there were by then. */
      arrivals,
      async stop() {
        // What the card has been given takes a moment to reach the capture.
        await setTimeout(300);
        await end(recorder);
        const bytes = new Uint8Array(Buffer.concat(chunks));
        const frames = Math.floor(bytes.length / 8);
        const interleaved = new Float32Array(bytes.buffer, 0, 2 * frames);
        return [0, 1].map((channel) =>
          new Float32Array(frames).map((_, frame) => interleaved[2 * frame + channel]),
        );
      },
    };
  }

  /** Plays two channels into the card, whose monitor is the input that programs record from. */
  feed([left, right]) {
    const player = spawn('pacat', ['-d', 'card', ...FORMAT, '--latency-msec=200'], this.#options);
    const interleaved = Float32Array.from(
      { length: 2 * left.length },
      (_, index) => (index % 2 ? right : left)[index >> 1],
    );
    player.stdin.on('error', () => undefined).end(Buffer.from(interleaved.buffer));
    return { done: once(player, 'exit'), stop: () => end(player) };
  }
}

const PIECE_FRAMES = 1024;

/**
 * The share of `played` that occurs in `captured`, piece by piece and in order. A busy machine may put
 * gaps into a capture, and each of those costs one piece. `played` must not repeat, as noise does not.
 */
export function shareHeard(captured, played, tolerance = 1e-6) {
  const pieces = Math.floor(played.length / PIECE_FRAMES);
  let [found, from] = [0, 0];
  for (let piece = 0; piece < pieces; piece++) {
    const wanted = played.subarray(piece * PIECE_FRAMES, (piece + 1) * PIECE_FRAMES);
    for (let at = from; at + PIECE_FRAMES <= captured.length; at++) {
      if (Math.abs(captured[at] - wanted[0]) > tolerance) continue;
      if (!wanted.every((sample, frame) => Math.abs(captured[at + frame] - sample) <= tolerance)) continue;
      [found, from] = [found + 1, at + PIECE_FRAMES];
      break;
    }
  }
  return found / pieces;
}
