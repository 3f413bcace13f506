import { powerOfTwoAtLeast, RealFft } from '#engine/dsp/real-fft.ts';
import type { FrameRange, Frames, Hertz, Seconds } from '#engine/quantities.ts';

const COMPARED: Seconds = 0.03;
/** A longer loop would only take longer to find. */
const LONGEST: Seconds = 4;
const ENDS_TRIED = 6;

/** For each place in `range`, how unlike the sound around it is to that around `end`: from 0 to 2. */
function mismatches(samples: Float32Array, range: FrameRange, end: Frames, reach: Frames): Float64Array {
  const count = range.end - range.start;
  const [stretch, pattern] = [0, 1].map(() => new RealFft(powerOfTwoAtLeast(count + 2 * reach + 4)));
  stretch.samples.set(samples.subarray(range.start - reach, range.end + reach));
  pattern.samples.set(samples.subarray(end - reach, end + reach));
  const squares = stretch.samples.map((sample) => sample * sample);
  const patternEnergy = pattern.samples.reduce((sum, sample) => sum + sample * sample, 1e-20);
  stretch.forward();
  pattern.forward();
  stretch.real.forEach((real, bin) => {
    stretch.real[bin] = real * pattern.real[bin] + stretch.imaginary[bin] * pattern.imaginary[bin];
    stretch.imaginary[bin] = stretch.imaginary[bin] * pattern.real[bin] - real * pattern.imaginary[bin];
  });
  stretch.inverse();
  let energy = squares.subarray(0, 2 * reach).reduce((sum, square) => sum + square, 0);
  return Float64Array.from({ length: count }, (_, at) => {
    const mismatch = 1 - (2 * stretch.samples[at]) / (energy + patternEnergy);
    energy += squares[at + 2 * reach] - squares[at];
    return mismatch;
  });
}

/** The loop within `range`, at least a third as long as that, whose ends are most alike in wave and level. */
export function findLoop(samples: Float32Array, sampleRate: Hertz, range: FrameRange): FrameRange | null {
  const reach = Math.min(Math.round((COMPARED * sampleRate) / 2), Math.floor((range.end - range.start) / 8));
  const start = Math.max(range.start, reach);
  const end = Math.min(range.end, samples.length - reach, start + Math.round(LONGEST * sampleRate));
  if (reach < 4 || end - start < 32) return null;

  const third = Math.floor((end - start) / 3);
  let best = { start, end, mismatch: Infinity };
  for (let tried = 0; tried < ENDS_TRIED; tried++) {
    const loopEnd = end - Math.floor((tried * third) / ENDS_TRIED);
    mismatches(samples, { start, end: loopEnd - third }, loopEnd, reach).forEach((mismatch, at) => {
      if (mismatch < best.mismatch) best = { start: start + at, end: loopEnd, mismatch };
    });
  }
  return { start: best.start, end: best.end };
}

/** From the end of the attack to where the sound has fallen by 12 dB, or else nearly to its end. */
export function steadyPartOf(
  samples: Float32Array,
  sampleRate: Hertz,
  { start, end }: FrameRange,
): FrameRange {
  const piece = Math.max(1, Math.round(0.04 * sampleRate));
  const powers = Array.from({ length: Math.floor((end - start) / piece) }, (_, index) =>
    samples
      .subarray(start + index * piece, start + (index + 1) * piece)
      .reduce((sum, sample) => sum + sample * sample, 0),
  );
  const most = powers.reduce((highest, power) => Math.max(highest, power), 0);
  const [first, last] = [
    powers.findIndex((power) => power > most / 2) + 3,
    powers.findLastIndex((power) => power > most / 16),
  ];
  if (last - first < 4)
    return { start: start + Math.round(0.3 * (end - start)), end: start + Math.round(0.9 * (end - start)) };
  return { start: start + first * piece, end: start + last * piece };
}
