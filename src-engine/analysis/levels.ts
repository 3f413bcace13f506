import { gainToDecibels } from '#engine/dsp/decibels.ts';
import { defineAnalyzer, rounded } from './analyzer.ts';

/** Sums over one channel. */
class Moments {
  least = Infinity;
  greatest = -Infinity;
  sum = 0;
  energy = 0;
  clipped = 0;

  add(samples: Float32Array, fullScale: number): void {
    let { least, greatest, sum, energy, clipped } = this;
    for (let frame = 0; frame < samples.length; frame++) {
      const sample = samples[frame];
      if (sample < least) least = sample;
      if (sample > greatest) greatest = sample;
      if (sample >= fullScale || sample <= -1) clipped++;
      sum += sample;
      energy += sample * sample;
    }
    Object.assign(this, { least, greatest, sum, energy, clipped });
  }
}

function productOf(left: Float32Array, right: Float32Array): number {
  let sum = 0;
  for (let frame = 0; frame < left.length; frame++) sum += left[frame] * right[frame];
  return sum;
}

export const levels = defineAnalyzer({
  id: 'levels',
  label: 'Levels',
  help: 'Peak, RMS and clipping over all channels, and how alike the first two are',
  fields: {
    minimum: { label: 'Minimum' },
    maximum: { label: 'Maximum' },
    peak: { label: 'Peak', unit: 'amplitude' },
    mean: { label: 'Mean' },
    rms: { label: 'RMS', unit: 'amplitude' },
    crestFactor: { label: 'Crest factor', unit: 'dB' },
    clippedSamples: { label: 'Clipped samples' },
    correlation: { label: 'Stereo correlation' },
  },
  start({ info: { channels, bitDepth, exactDepth } }) {
    // The highest integer is one step under 1.
    const fullScale =
      bitDepth && exactDepth && !exactDepth.endsWith('f')
        ? Math.fround(1 - 2 ** (1 - Math.max(8, bitDepth)))
        : 1;
    const all = Array.from({ length: channels }, () => new Moments());
    let [count, product] = [0, 0];
    return {
      add(block) {
        block.forEach((samples, channel) => all[channel].add(samples, fullScale));
        if (channels > 1) product += productOf(block[0], block[1]);
        count += channels * block[0].length;
      },
      finish() {
        const total = (key: keyof Omit<Moments, 'add'>): number =>
          all.reduce((sum, each) => sum + each[key], 0);
        const [minimum, maximum] = [
          Math.min(...all.map(({ least }) => least)),
          Math.max(...all.map(({ greatest }) => greatest)),
        ];
        const [peak, rms] = [
          Math.max(Math.abs(minimum), Math.abs(maximum)),
          Math.sqrt(total('energy') / count),
        ];
        const ifAny = (value: number): number | null => (count > 0 ? value : null);
        return {
          minimum: ifAny(minimum),
          maximum: ifAny(maximum),
          peak: ifAny(peak),
          mean: ifAny(total('sum') / count),
          rms: ifAny(rms),
          crestFactor: rounded(gainToDecibels(peak / rms), 3),
          clippedSamples: total('clipped'),
          correlation: channels > 1 ? rounded(product / Math.sqrt(all[0].energy * all[1].energy), 4) : null,
        };
      },
    };
  },
});
