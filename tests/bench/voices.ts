import { noteOn, RATE } from '../support/graphs.ts';
import { samplerOf } from '../support/instruments.ts';
import { harmonics } from '../support/shifting.ts';
import { percentile, report } from './measure.ts';

const BLOCK = 128;

/** Looped notes of a mono 44.1 kHz sample, up to two octaves from its root, each through its filter. */
export function voices() {
  for (const [transposition, count] of [
    ['resampling', 128],
    ['picola', 32],
    ['vocoder', 16],
  ] as const) {
    const { runner } = samplerOf([
      {
        samples: harmonics(240, RATE),
        rate: 44_100,
        loop: 'always',
        gain: -40,
        filter: 'lowpass',
        transposition,
      },
    ]);
    for (let voice = 0; voice < count; voice++)
      runner.play({ ...noteOn(36 + ((7 * voice) % 49)), channel: voice >> 4 });
    const block = [new Float32Array(BLOCK), new Float32Array(BLOCK)];
    const loads = Array.from({ length: (22 * RATE) / BLOCK }, () => {
      const start = performance.now();
      runner.render(block, 0, BLOCK);
      return (100 * (performance.now() - start)) / ((1000 * BLOCK) / RATE);
    }).slice((2 * RATE) / BLOCK);
    const figures = [loads.reduce((sum, load) => sum + load) / loads.length, percentile(loads, 0.999)];
    report(
      `${runner.activeVoices} voices by ${transposition}: mean, 99.9%`,
      figures.map((load) => load.toFixed(1)).join(', '),
      '% of a core',
    );
    runner.release();
  }
  return Promise.resolve();
}
