import { InputError } from '#engine/errors.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { peakOf } from './blocks.ts';
import { cubicBetween } from './interpolation.ts';
import { Yin } from './yin.ts';

const POINTS = 2048;
/** Audio up to this length is taken to be one period, as the files of wavetable synthesizers are. */
const LONGEST_SINGLE_CYCLE: Frames = 4096;
const PITCHES = { lowest: 25, highest: 5000 };
const PLACES_TO_TRY = 12;

/** Five decimals keep a diagram's file short, and the error under -100 dB. */
function tidy(value: number): number {
  return Number(Math.max(-1, Math.min(1, value)).toFixed(5)) + 0;
}

/** `POINTS` + 1 values from `start` to `start` + `length`. Each is the mean of the samples that it stands for. */
function resampled(sampleAt: (frame: Frames) => number, start: number, length: number): number[] {
  const reads = Math.ceil(length / POINTS);
  return Array.from({ length: POINTS + 1 }, (_, point) => {
    let sum = 0;
    for (let read = 0; read < reads; read++) {
      const position = start + (length * (point + (read + 0.5) / reads - 0.5)) / POINTS;
      const at = Math.floor(position);
      sum += cubicBetween(sampleAt(at - 1), sampleAt(at), sampleAt(at + 1), sampleAt(at + 2), position - at);
    }
    return sum / reads;
  });
}

function clampedReader(samples: Float32Array): (frame: Frames) => number {
  return (frame) => samples[Math.max(0, Math.min(samples.length - 1, frame))];
}

/** A drawing of all the samples as one period. */
export function wholeAsCycle(samples: Float32Array): number[] {
  const { length } = samples;
  return resampled((frame) => samples[((frame % length) + length) % length], 0, length).map(tidy);
}

/** A drawing from the first sample to the last. */
export function wholeAsCurve(samples: Float32Array): number[] {
  return samples.length <= POINTS + 1
    ? Array.from(samples, tidy)
    : resampled(clampedReader(samples), 0, samples.length - 1).map(tidy);
}

/** A drawing of one period. From a longer sound it is cut where that is loud and repeats best, and normalized. */
export function cycleOf(samples: Float32Array, sampleRate: Hertz): number[] {
  if (peakOf(samples) === 0) throw new InputError('it is silent');
  if (samples.length <= LONGEST_SINGLE_CYCLE) return wholeAsCycle(samples);

  const longest = Math.min(sampleRate / PITCHES.lowest, samples.length / 2 - 2);
  const yin = new Yin(sampleRate / PITCHES.highest, longest);
  const places = Array.from({ length: PLACES_TO_TRY }, (_, place) => {
    const start = Math.floor((place * (samples.length - yin.frames)) / (PLACES_TO_TRY - 1));
    return { start, peak: peakOf(samples.subarray(start, start + yin.frames / 2)) };
  });
  const loudest = Math.max(...places.map(({ peak }) => peak));
  const [{ start, frames }] = places
    .filter(({ peak }) => peak >= loudest / 4)
    .map(({ start }) => ({ start, ...yin.periodAt(samples, start) }))
    .sort((a, b) => a.aperiodicity - b.aperiodicity);

  let rise = start + 1;
  while (rise < start + frames && !(samples[rise - 1] <= 0 && samples[rise] > 0)) rise++;
  const cut = resampled(clampedReader(samples), rise, frames);
  const closed = cut.map((value, point) => value - ((cut[POINTS] - cut[0]) * point) / POINTS);
  const mean = closed.slice(1).reduce((sum, value) => sum + value) / POINTS;
  const peak = Math.max(...closed.map((value) => Math.abs(value - mean)));
  if (peak === 0) throw new InputError('no wave was found in it');
  return closed.map((value) => tidy((value - mean) / peak));
}
