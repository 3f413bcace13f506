import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { keyboardAt, makePipe } from '../support/midi.ts';
import { remoteHost } from '../support/remote-host.ts';
import { seededRandom } from '../support/signals.ts';
import { CARD_RATE } from '../support/sound-card.ts';
import { writeWav } from '../support/wav.ts';
import { percentile, report } from './measure.ts';

const NOTES = 200;

/** From writing a note into a raw MIDI pipe to its first sample in the sound card's output. */
export async function midiLatency({ folder, card }) {
  const [home, pipe] = [join(folder, 'home'), makePipe(folder)];
  mkdirSync(home);
  writeFileSync(join(home, 'settings.json'), JSON.stringify({ blockFrames: 128, midiFiles: [pipe] }));
  // The card's own buffer is as short as any of its clients asks, so the capture starts first.
  const capture = await card.capture(2);
  const host = await remoteHost(home, { env: card.env });
  await host.call('openInSampler', {
    player: 'sampler',
    paths: [writeWav(join(folder, 'click.wav'), [new Float32Array(480).fill(0.5)])],
  });
  await host.call('setKeyboardPlayer', { player: 'sampler' });
  await host.until(({ midi }) => midi.devices.some(({ status }) => status === 'connected'));
  await setTimeout(3000);

  const [keyboard, random, sentMs] = [keyboardAt(pipe), seededRandom(1), []];
  for (let note = 0; note < NOTES; note++) {
    sentMs.push(performance.now());
    keyboard.send(0x90, 60, 127, 60, 0);
    await setTimeout(90 + 20 * random());
  }
  const [left] = await capture.stop();
  const [{ underruns }, { latency: queued }] = [host.state, host.telemetry];
  keyboard.unplug();
  await host.stop();

  const onsets = [];
  for (let frame = 0; frame < left.length; frame++)
    if (left[frame] > 0.05 && frame > (onsets.at(-1) ?? 0) + 2000) onsets.push(frame);
  if (onsets.length !== NOTES) throw new Error(`${onsets.length} of ${NOTES} notes were heard`);
  // A piece is never handed over before it is played, so the promptest one within a second dates the capture.
  const playedAtMs = (frame) =>
    Math.min(
      ...capture.arrivals
        .filter(({ frames }) => Math.abs(frames - frame) < CARD_RATE / 2)
        .map(({ atMs, frames }) => atMs + (1000 * (frame - frames)) / CARD_RATE),
    );
  const latencies = onsets.map((frame, note) => playedAtMs(frame) - sentMs[note]);
  const mean = latencies.reduce((sum, latency) => sum + latency) / NOTES;
  report('Latency at 128 frames: median', percentile(latencies, 0.5), 'ms');
  report('Of that, queued in PortAudio and the sound server', 1000 * queued, 'ms');
  report(
    'Least and greatest',
    [0, 1].map((share) => percentile(latencies, share).toFixed(1)).join(', '),
    'ms',
  );
  report(
    'Jitter, as a standard deviation',
    Math.sqrt(latencies.reduce((sum, latency) => sum + (latency - mean) ** 2, 0) / NOTES),
    'ms',
  );
  report('Underruns', String(underruns));
}
