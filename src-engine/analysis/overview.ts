import { peakOf } from '#engine/dsp/blocks.ts';
import type { Hertz } from '#engine/quantities.ts';
import { defineAnalyzer, rounded } from './analyzer.ts';
import { PeakCurve } from './curve.ts';
import { spectra } from './framer.ts';
import { Mono } from './mono.ts';

const SIZE = 8192;
const FLOOR_DB = -140;
export const SPECTRUM_SPAN = { lowest: 20, highest: 20_000, points: 180 };

function hertzOf(point: number): Hertz {
  const { lowest, highest, points } = SPECTRUM_SPAN;
  return lowest * (highest / lowest) ** (point / (points - 1));
}

/** It has nothing to tell a program, and so is not in the registry. */
export const overview = defineAnalyzer({
  id: 'overview',
  label: 'Overview',
  help: 'The outline of the waveform, and the mean spectrum',
  fields: {},
  start(pass) {
    const [outline, sums] = [new PeakCurve(), new Float64Array(SIZE / 2 + 1)];
    let count = 0;
    const add = spectra(SIZE, SIZE, (powers) => {
      for (let bin = 0; bin < sums.length; bin++) sums[bin] += powers[bin];
      count++;
    });
    pass.share(Mono).listeners.push(add);

    function decibelsAt(point: number): number {
      const [from, to] = [-0.5, 0.5].map((side) =>
        Math.round((hertzOf(point + side) * SIZE) / pass.info.sampleRate),
      );
      return Math.max(
        FLOOR_DB,
        Math.round(10 * Math.log10(Math.max(0, ...sums.subarray(from, to + 1)) / count)),
      );
    }
    return {
      add(block) {
        for (let start = 0; start < block[0].length;) {
          const end = Math.min(block[0].length, start + outline.room);
          outline.add(Math.max(...block.map((samples) => peakOf(samples.subarray(start, end)))), end - start);
          start = end;
        }
      },
      finish() {
        if (count === 0) add(new Float32Array(SIZE / 2));
        return {};
      },
      curves: () => ({
        waveform: outline.points.map((peak) => rounded(peak, 3)!),
        spectrum: Array.from({ length: SPECTRUM_SPAN.points }, (_, point) => decibelsAt(point)),
      }),
    };
  },
});
