import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { launchBrowser } from '../support/browser.ts';
import { SoundCard } from '../support/sound-card.ts';
import { crashes } from './crashes.ts';
import { effects } from './effects.ts';
import { growth } from './growth.ts';
import { library, longAnalysis } from './library.ts';
import { idle, load } from './load.ts';
import { longFile } from './long-file.ts';
import { longProject } from './long-project.ts';
import { midiLatency } from './midi-latency.ts';
import { shifters } from './shifters.ts';
import { start } from './start.ts';
import { tempo } from './tempo.ts';
import { voices } from './voices.ts';

/** `npm run bench` runs them all, and `npm run bench -- NAME…` some. They need Linux and the test rigs. */
const BENCHMARKS = {
  'long-file': longFile,
  'long-project': longProject,
  start,
  load,
  idle,
  growth,
  crashes,
  effects,
  shifters,
  voices,
  'midi-latency': midiLatency,
  tempo,
  library,
  'long-analysis': longAnalysis,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown) throw new Error(`There is no "${unknown}"; choose from ${Object.keys(BENCHMARKS).join(', ')}`);

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
const [card, browser] = await Promise.all([new SoundCard().plugIn(), launchBrowser()]);
try {
  for (const name of names) {
    const folder = mkdtempSync(join(tmpdir(), 'waveloom-bench-'));
    console.log(name);
    await BENCHMARKS[name]({ folder, card, browser }).finally(() =>
      rmSync(folder, { recursive: true, force: true }),
    );
  }
} finally {
  await Promise.all([card.close(), browser.close()]);
}
