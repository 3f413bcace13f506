import { type ChildProcess, fork, type Serializable } from 'node:child_process';
import { diff } from '#engine/patches.ts';
import { type Mix, mixOf, type Project, type TrackContent } from '#engine/project/document.ts';
import type { SynthName } from '../api/synths.ts';
import { bundlePath } from '../built-files.ts';
import type { PluginCode } from '../plugins/compile.ts';
import { connectRpc, type Remote } from '../rpc.ts';
import type { EngineApi, EngineEvents, SynthRequest } from './engine-api.ts';
import { envForPortAudio } from './engine/portaudio.ts';

/** Starting PortAudio probes every device, which is slow on some systems. */
const START_TIMEOUT_MS = 20_000;
/** A sound server that wakes from idle may take two seconds over its first block. */
const SILENCE_TIMEOUT_MS = 3000;
const WATCHDOG_TICK_MS = 500;

/**
 * The host's end of an engine process. PortAudio runs apart from the host because it can hang or
 * abort when a device vanishes, lists devices only as it starts, and prints to standard output.
 */
export class EngineClient {
  readonly api: Remote<EngineApi>;
  /** Resolves, with the cause, when the process is gone. */
  readonly ended: Promise<string>;
  readonly #process: ChildProcess;
  #cause = 'the audio engine stopped';
  #patienceMs = START_TIMEOUT_MS;
  readonly #soundFolder: string;
  readonly #sentSynths = new Map<SynthName, SynthRequest | null>();
  #sentPlugins: readonly PluginCode[] = [];
  #sent: { project: Project; mix: Mix; sourceFolder: string } | undefined;

  constructor(events: Partial<EngineEvents>, soundFolder: string) {
    this.#soundFolder = soundFolder;
    const output = process.env.WAVELOOM_DEBUG ? 2 : 'ignore';
    const child = fork(bundlePath('engine-process'), {
      serialization: 'advanced',
      stdio: ['ignore', output, output, 'ipc'],
      // A collection would otherwise wait for helper threads, which a busy machine keeps waiting.
      execArgv: ['--no-parallel-scavenge'],
      // Node would read these certificates as it starts, and the engine has no use for them.
      env: { ...envForPortAudio(), NODE_EXTRA_CA_CERTS: undefined },
    });
    this.#process = child;
    this.api = connectRpc<EngineApi>(
      {
        // A message to a process that has just died fails, and its exit then rejects the call.
        postMessage: (message) => child.send(message as Serializable, () => undefined),
        on: (event, listener) => child.on(event, listener),
      },
      {
        ...events,
        report: (report) => {
          this.#patienceMs = SILENCE_TIMEOUT_MS;
          events.report?.(report);
        },
      } satisfies Partial<EngineEvents>,
    );

    // Counting ticks, rather than time, forgives a computer that slept and a host that was busy.
    const watchdog = setInterval(() => {
      this.#patienceMs -= WATCHDOG_TICK_MS;
      if (this.#patienceMs < 0) void this.end('the device stopped responding');
    }, WATCHDOG_TICK_MS);

    this.ended = new Promise((resolve) => {
      const onGone = (): void => {
        clearInterval(watchdog);
        this.api.$close(new Error(this.#cause));
        resolve(this.#cause);
      };
      child.once('exit', onGone).on('error', onGone);
    });
  }

  /** Sends the mix, and the clips of those tracks that the engine does not have as they are now. */
  sync(project: Project, sourceFolder: string): Promise<void> {
    const sent = this.#sent;
    const isSameAudio = sent?.sourceFolder === sourceFolder && sent.project.sampleRate === project.sampleRate;
    const known = new Map(isSameAudio ? sent.project.tracks.map((track) => [track.id, track]) : []);
    const changedTracks = project.tracks
      .filter((track) => !haveSameContent(track, known.get(track.id)))
      .map(({ id, channels, clips, envelope }) => ({
        id,
        channels,
        clips: clips.filter(({ source }) => !source.midi),
        envelope,
      }));
    const mix = mixOf(project);
    this.#sent = { project, mix, sourceFolder };
    return this.api.update({
      sourceFolder,
      soundFolder: this.#soundFolder,
      mixPatches: diff(sent?.mix, mix),
      changedTracks,
    });
  }

  async usePlugins(codes: readonly PluginCode[]): Promise<void> {
    if (codes === this.#sentPlugins || codes.length + this.#sentPlugins.length === 0) return;
    await this.api.usePlugins((this.#sentPlugins = codes));
  }

  setSynth(name: SynthName, request: SynthRequest | null): Promise<void> {
    const patches = diff(this.#sentSynths.get(name) ?? null, request);
    this.#sentSynths.set(name, request);
    return this.api.setSynth(name, patches);
  }

  async end(cause?: string): Promise<void> {
    this.#cause = cause ?? this.#cause;
    this.#process.kill('SIGKILL');
    await this.ended;
  }
}

function haveSameContent(track: TrackContent, other: TrackContent | undefined): boolean {
  return (
    track.clips === other?.clips && track.channels === other.channels && track.envelope === other.envelope
  );
}
