import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIBRARY_COLUMN_KEYS } from '#engine/analysis/library-columns.ts';
import { MUSICAL_KEYS } from '#engine/analysis/musical-key.ts';
import { Catalogue } from '#main/library/catalogue.ts';
import { Database } from '#main/library/database.ts';
import { blankEntry } from '#main/library/update-entry.ts';
import { AppWindow } from '../support/browser.ts';
import { groove, GROOVE_RATE } from '../support/grooves.ts';
import { ALL_TRACKS } from '../support/library.ts';
import { remoteHost } from '../support/remote-host.ts';
import { seededRandom } from '../support/signals.ts';
import { writeWav } from '../support/wav.ts';
import { percentile, report } from './measure.ts';

const ROWS = 100_000;

export function fillLibrary(home, rows) {
  const [random, catalogue] = [
    seededRandom(1),
    new Catalogue(new Database(join(home, 'library.sqlite')), () => undefined),
  ];
  const word = () => Math.floor(random() * 36 ** 6).toString(36);
  const entries = Array.from({ length: rows }, () => {
    const [title, artist, album] = [0, 1, 2].map(() => `${word()} ${word()}`);
    const numbers = Object.fromEntries(LIBRARY_COLUMN_KEYS.map((key) => [key, 60 + 140 * random()]));
    const values = {
      ...numbers,
      title,
      artist,
      album,
      genre: word(),
      encoding: 'MP3',
      key: MUSICAL_KEYS[Math.floor(24 * random())].name,
    };
    return {
      ...blankEntry(join(home, 'Music', artist, album, `${title}.mp3`), `${title}.mp3`),
      size: Math.round(1e7 * random()),
      findings: { values, curves: {}, extras: [] },
    };
  });
  catalogue.store(entries);
  catalogue.close();
}

/** Searching, sorting and scrolling 100,000 rows. Times run from a command to its reply. */
export async function library({ folder, browser }) {
  fillLibrary(folder, ROWS);
  const host = await remoteHost(folder);
  try {
    async function timeOf(changes) {
      const start = performance.now();
      await host.call('libraryRows', { query: { ...ALL_TRACKS, ...changes }, start: 0, count: 100 });
      return performance.now() - start;
    }
    report('Opening, with the first rows', await timeOf({}), 'ms');
    // The engine's process is still starting, on the same two cores.
    await host.until(({ audio }) => audio.status !== 'connecting');
    for (const [label, queries] of Object.entries({
      'Sorting by each column': LIBRARY_COLUMN_KEYS.map((column) => ({
        sort: { column, isDescending: true },
      })),
      'Searching and filtering': [
        ...['a', 'ab', 'abc', 'mp3', 'music x', 'zzzz'].map((text) => ({ text })),
        { bpm: [100, 180] },
        { key: 'A minor' },
        { mixesWith: 5 },
      ],
    })) {
      const times = [];
      for (const changes of queries) times.push(await timeOf(changes));
      report(
        `${label}: median, worst`,
        [0.5, 1].map((share) => percentile(times, share).toFixed(0)).join(', '),
        'ms',
      );
    }

    await host.call('checkLibraryFiles');
    const window = await AppWindow.open(browser, host.url);
    await window.press('Alt+4');
    const frames = await window.page.locator('.library-table').evaluate(async (table) => {
      const times = [];
      for (let frame = 0; frame < 600; frame++) {
        table.scrollTop += 60;
        times.push(await new Promise(requestAnimationFrame));
      }
      return times.slice(1).map((time, index) => time - times[index]);
    });
    report('Scrolling', (1000 * frames.length) / frames.reduce((sum, time) => sum + time), 'frames/s');
    report('Its 99th percentile of frame time', percentile(frames, 0.99), 'ms');
    await window.page.close();
  } finally {
    await host.stop();
  }
}

/** All the usual measurements of three hours of stereo. */
export async function longAnalysis({ folder }) {
  const [path, home] = [join(folder, 'long.wav'), join(folder, 'home')];
  const bars = writeWav(
    join(folder, 'bars.wav'),
    [1, 2].map((seed) => groove('house', 120, 16, seed)),
    GROOVE_RATE,
  );
  execFileSync('sh', [
    '-c',
    'sox -V1 "$0" -r 44100 -b 16 "$0.wav" && sox "$0.wav" "$1" repeat 674',
    bars,
    path,
  ]);
  mkdirSync(home);
  const host = await remoteHost(home);
  try {
    const start = performance.now();
    await host.call('addToLibrary', { paths: [path] });
    await host.until(({ notices }) => notices.length > 0);
    const [{ duration, bpm }] = (await host.call('libraryRows', { query: ALL_TRACKS, start: 0, count: 1 }))
      .rows;
    report(`Analysing ${duration / 3600} hours at ${bpm} BPM`, (performance.now() - start) / 1000, 's');
    report(
      'Most memory of the host',
      Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${host.pid}/status`, 'utf8'))[1]) / 1024,
      'MB',
    );
  } finally {
    await host.stop();
  }
}
