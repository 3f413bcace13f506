import { soleEffect } from '#engine/graph/effect-graph.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import { isEffect } from '#engine/units/effect.ts';
import { UNITS } from '#engine/units/registry.ts';
import { noise } from '../support/signals.ts';
import { percentile, report } from './measure.ts';

const RATE = 48_000;
const BLOCK = 256;
const SETTINGS = {
  convolution: { impulse: 'cathedral' },
  equalizer: { gain2: 3, gain3: 3, gain4: 3, gain5: 3, gain6: 3, gain7: 3 },
  'graphic-equalizer': { gain500: 6 },
};

/** Each block's share of its own duration, in percent. */
function loadsOf(runner, sound, seconds) {
  const block = [new Float32Array(BLOCK), new Float32Array(BLOCK)];
  return Array.from({ length: (seconds * RATE) / BLOCK }, (_, index) => {
    const at = (index * BLOCK) % (sound[0].length - BLOCK);
    const fed = sound.map((side) => side.subarray(at));
    runner.feedOf = () => fed;
    const start = performance.now();
    runner.render(block, 0, BLOCK);
    return (100 * (performance.now() - start)) / ((1000 * BLOCK) / RATE);
  });
}

const mean = (loads) => loads.reduce((sum, load) => sum + load) / loads.length;

/** One stereo effect on 20 s of noise, and then on the last 20 s of a minute of silence. */
export function effects() {
  const [loud, silent] = [0.5, 0].map((level) => [1, 2].map((seed) => noise(RATE, seed, level)));
  for (const { id } of UNITS.filter(isEffect)) {
    const runner = new GraphRunner(soleEffect(id, SETTINGS[id] ?? {}), RATE);
    const [, sounding, , after] = [
      [loud, 4],
      [loud, 20],
      [silent, 40],
      [silent, 20],
    ].map(([sound, seconds]) => loadsOf(runner, sound, seconds));
    const figures = [mean(sounding), percentile(sounding, 0.999), mean(after)];
    report(
      `${id}: mean, 99.9%, in silence`,
      figures.map((load) => load.toFixed(2)).join(', '),
      '% of a core',
    );
    runner.release();
  }
  return Promise.resolve();
}
