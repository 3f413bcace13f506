import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildGraph } from '#engine/graph/builder.ts';
import { encodeDiagram } from '#engine/graph/diagram-format.ts';
import { isolatedEnv, WAVELOOM } from '../support/cli.ts';
import { ALL_TRACKS } from '../support/library.ts';
import { remoteHost } from '../support/remote-host.ts';
import { fillLibrary } from './library.ts';
import { milliseconds, report, watchMemory, writeLongWav } from './measure.ts';

async function command(home, ...words) {
  const child = spawn(process.execPath, [WAVELOOM, ...words], { env: isolatedEnv(home), stdio: 'ignore' });
  const memory = watchMemory(child.pid);
  const time = await milliseconds(() => once(child, 'exit'));
  if (child.exitCode !== 0) throw new Error(`waveloom ${words[0]} failed`);
  return [time, memory()];
}

async function inHost(home, files, prepare, work) {
  const host = await remoteHost(home, { files });
  await host.until(
    ({ project, jobs, audio }) =>
      project.tracks.length === files.length && jobs.length === 0 && audio.status !== 'connecting',
  );
  await prepare(host);
  const memory = watchMemory(host.pid, 10);
  const figures = [await milliseconds(() => work(host)), memory()];
  await host.stop();
  return figures;
}

const spanIn = (host, start, end) => ({
  start,
  end,
  trackIds: host.state.project.tracks.map(({ id }) => id),
});

const WORK = {
  'Minutes through a reverb': [
    3,
    (home, size) =>
      command(home, 'process', writeLongWav(`${home}.wav`, 60 * size), `${home}.out.wav`, '--fx', 'reverb'),
  ],
  'Tracks of 30 s, mixed down': [
    16,
    (home, size) =>
      inHost(
        home,
        Array(size).fill(writeLongWav(`${home}.wav`, 30)),
        () => {},
        (host) => host.call('mixDown', { trackIds: spanIn(host).trackIds, keepsTracks: true }),
      ),
  ],
  'Clips, 20 cuts and undos': [
    1000,
    (home, times) =>
      inHost(
        home,
        [writeLongWav(`${home}.wav`, 1)],
        async (host) => {
          await host.call('copy', { span: spanIn(host, 0, 48_000) });
          await host.call('paste', { span: spanIn(host, 0, 48_000), mode: 'insert', times });
        },
        async (host) => {
          for (let round = 0; round < 20; round++)
            await host
              .call('cut', { span: spanIn(host, 999, 99_999), closesGap: true })
              .then(() => host.call('undo'));
        },
      ),
  ],
  'Units, for a minute': [
    200,
    (home, length) => {
      const graph = buildGraph((it) =>
        it.add('output', { in: Array.from({ length }, () => it.add('sine', { amplitude: 1e-4 })) }),
      );
      writeFileSync(`${home}.wldiagram`, encodeDiagram({ ...graph, bpm: 120, sounds: {} }));
      return command(home, 'render', `${home}.wldiagram`, `${home}.wav`, '--seconds', '60');
    },
  ],
  'Library rows, 20 searches': [
    10_000,
    (home, rows) => {
      const search = (host, text) =>
        host.call('libraryRows', { query: { ...ALL_TRACKS, text }, start: 0, count: 100 });
      fillLibrary(home, rows);
      return inHost(
        home,
        [],
        (host) => search(host, ''),
        async (host) => {
          for (const letter of 'abcdefghijklmnopqrst') await search(host, letter);
        },
      );
    },
  ],
};

/** Time and memory at a usual size, and at ten times that. */
export async function growth({ folder }) {
  for (const [label, [usual, measure]] of Object.entries(WORK))
    for (const size of [1, 10].map((factor) => factor * Number(usual))) {
      const [time, memory] = await measure(join(folder, `${label} ${size}`), size);
      report(`${label}: ${size}`, `${time.toFixed(0)} ms, ${memory.toFixed(0)} MB`);
    }
}
