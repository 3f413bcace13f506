import fc from 'fast-check';
import { RateConverter, resampledLength } from '#engine/dsp/rate-converter.ts';

const usualRate = fc.constantFrom(8000, 11_025, 22_050, 44_100, 48_000, 96_000);
const anyRate = fc.integer({ min: 1000, max: 768_000 });
export const ratePairs = fc.oneof(fc.tuple(usualRate, usualRate), fc.tuple(anyRate, anyRate));

export function readerOf(samples) {
  return (start, target) => target.forEach((_, index) => (target[index] = samples[start + index] ?? 0));
}

export function convertWhole(samples, from, to) {
  const output = new Float32Array(resampledLength(samples.length, from, to));
  new RateConverter(from, to).convert(readerOf(samples), 0, output);
  return output;
}
