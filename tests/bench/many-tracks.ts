import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { remoteHost } from '../support/remote-host.ts';
import { percentile, report, writeLongWav } from './measure.ts';

const SECONDS = 60;

/** Noise has no exact zeros in a row, so each run of them within the sound is a gap. */
function gapsIn(samples) {
  const sound = samples.subarray(samples.findIndex(Boolean), samples.findLastIndex(Boolean));
  return sound.reduce(
    (gaps, sample, frame) => gaps + Number(sample === 0 && sound[frame + 1] === 0 && sound[frame - 1] !== 0),
    0,
  );
}

async function playTracks(count, file, folder, card) {
  const host = await remoteHost(join(folder, `home ${count}`), {
    env: card.env,
    files: Array.from({ length: count }, () => file),
  });
  await host.until(
    ({ project, jobs, audio }) =>
      project.tracks.length === count && jobs.length === 0 && audio.status === 'open',
  );
  await host.call('edit', { edit: { type: 'setMaster', changes: { masterGainDb: -30 } } });
  const capture = await card.capture();
  await host.call('play', { from: 0, to: null });
  const loads = [];
  while (host.state.transport.mode === 'playing')
    loads.push(await setTimeout(100).then(() => host.telemetry?.load ?? 0));
  const [left] = await capture.stop();

  report(
    `${count} stereo tracks for ${SECONDS} s, in blocks of`,
    host.state.audio.device.blockFrames,
    'frames',
  );
  report('Underruns that the engine counted', host.state.underruns);
  report('Gaps in a capture of the sound card', gapsIn(left));
  report('Median engine load', 100 * percentile(loads, 0.5), '%');
  await host.stop();
}

/** One track shows what gaps the machine makes by itself. */
export async function manyTracks({ folder, card }) {
  const file = writeLongWav(join(folder, 'part.wav'), SECONDS);
  for (const count of [1, 32]) await playTracks(count, file, folder, card);
}
