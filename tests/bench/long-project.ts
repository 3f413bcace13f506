import { join } from 'node:path';
import { remoteHost } from '../support/remote-host.ts';
import { seededRandom } from '../support/signals.ts';
import { milliseconds, percentile, report, writeLongWav } from './measure.ts';

const RATE = 48_000;
const HOURS = 10;
const SOURCE_SECONDS = 36;
const ROUNDS = 100;

/** Four stereo tracks of ten hours, each of 1,000 clips. The times are from sending a command to its reply. */
export async function longProject({ folder, card }) {
  const file = writeLongWav(join(folder, 'part.wav'), SOURCE_SECONDS);
  const host = await remoteHost(join(folder, 'home'), { env: card.env, files: [file, file, file, file] });
  await host.until(
    ({ project, jobs, audio }) => project.tracks.length === 4 && jobs.length === 0 && audio.status === 'open',
  );
  const spanOf = (start, end) => ({ start, end, trackIds: host.state.project.tracks.map(({ id }) => id) });
  await host.call('copy', { span: spanOf(0, SOURCE_SECONDS * RATE) });
  await host.call('paste', {
    span: spanOf(0, SOURCE_SECONDS * RATE),
    mode: 'insert',
    times: (3600 * HOURS) / SOURCE_SECONDS,
  });
  await host.call('saveProjectAs', { path: join(folder, 'Long.waveloom') });
  report('Clips', String(host.state.project.tracks.flatMap(({ clips }) => clips).length));

  const random = seededRandom(1);
  const times = { Cut: [], Paste: [], Save: [], Undo: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const [from, to] = [random(), random()].map((share) => Math.floor(share * (HOURS - 1) * 3600 * RATE));
    times.Cut.push(
      await milliseconds(() => host.call('cut', { span: spanOf(from, from + 600 * RATE), closesGap: true })),
    );
    times.Paste.push(
      await milliseconds(() => host.call('paste', { span: spanOf(to, to), mode: 'insert', times: 1 })),
    );
    times.Save.push(await milliseconds(() => host.call('saveProject')));
    for (let step = 0; step < 2; step++) times.Undo.push(await milliseconds(() => host.call('undo')));
  }
  for (const [name, each] of Object.entries(times))
    report(
      `${name}: median and worst`,
      [0.5, 1].map((share) => percentile(each, share).toFixed(1)).join(', '),
      'ms',
    );
  await host.stop();
}
