import type { Frames, Hertz } from '#engine/quantities.ts';
import { DelayLine } from '../delay-line.ts';
import { DampedComb, framesOfMilliseconds, LossyDelay, type Tank } from './parts.ts';

/** All times are in ms. */
export interface CombDesign {
  /** The time and gain of each early reflection. */
  reflections: readonly (readonly [number, number])[];
  combs: readonly number[];
  allpasses: readonly number[];
}

/** Schroeder, "Natural sounding artificial reverberation" (1962): four combs, and then two all-passes. */
export const SCHROEDER: CombDesign = {
  reflections: [],
  combs: [29.7, 37.1, 41.1, 43.7],
  allpasses: [5, 1.7],
};

/** After Moorer, "About this reverberation business" (1979): reflections, six damped combs and an all-pass. */
export const MOORER: CombDesign = {
  reflections: [
    [4.3, 0.84],
    [21.5, 0.5],
    [22.5, -0.49],
    [26.8, 0.38],
    [27, -0.38],
    [29.8, 0.35],
    [45.8, -0.29],
    [48.5, 0.27],
    [57.2, 0.19],
    [58.7, -0.19],
    [59.5, 0.22],
    [61.2, -0.18],
    [70.7, 0.18],
    [70.8, -0.18],
    [72.6, 0.18],
    [74.1, -0.14],
    [75.3, 0.17],
    [79.7, 0.13],
  ],
  combs: [50, 56, 61, 68, 72, 78],
  allpasses: [6],
};

const DIFFUSION = 0.7;
/** The right side's delays are longer by this ratio, so that the two sides are unrelated. */
const RIGHT_STRETCH = 1.043;
/** Each side hears this much of the other, as in a room. */
const CROSSTALK = 0.3;
const EARLY_LEVEL = 0.5;

function isPrime(number: number): boolean {
  for (let divisor = 2; divisor * divisor <= number; divisor++) if (number % divisor === 0) return false;
  return true;
}

class Side {
  readonly #early: DelayLine;
  readonly #reflections: { frames: number; level: number; gain: number }[];
  readonly #combs: DampedComb[];
  readonly #allpasses: LossyDelay[];

  constructor({ reflections, combs, allpasses }: CombDesign, sampleRate: Hertz) {
    // Echoes of prime lengths seldom fall together.
    const primeFrames = (milliseconds: number): number => {
      let frames = framesOfMilliseconds(milliseconds, sampleRate);
      while (!isPrime(frames)) frames++;
      return frames;
    };
    const size = Math.hypot(...reflections.map(([, level]) => level));
    this.#reflections = reflections.map(([time, level]) => ({
      frames: framesOfMilliseconds(time, sampleRate),
      level: level / size,
      gain: 0,
    }));
    this.#early = new DelayLine(this.#reflections.at(-1)?.frames ?? 0);
    this.#combs = combs.map((time) => new DampedComb(primeFrames(time)));
    this.#allpasses = allpasses.map((time) => new LossyDelay(primeFrames(time)));
  }

  tune(kept: number, dulling: number): void {
    for (const reflection of this.#reflections)
      reflection.gain = reflection.level * kept ** reflection.frames;
    for (const comb of this.#combs) comb.tune(kept, dulling);
    for (const allpass of this.#allpasses) allpass.tune(kept);
  }

  step(input: number): number {
    let early = 0;
    for (const { frames, gain } of this.#reflections) early += gain * this.#early.tap(frames);
    this.#early.write(input);
    const fed = this.#reflections.length > 0 ? early : input;
    let late = 0;
    for (const comb of this.#combs) late += comb.step(fed);
    late /= Math.sqrt(this.#combs.length);
    for (const allpass of this.#allpasses) late = allpass.diffuse(late, -DIFFUSION);
    return late + EARLY_LEVEL * early;
  }

  clear(): void {
    for (const part of [this.#early, ...this.#combs, ...this.#allpasses]) part.clear();
  }
}

export class CombTank implements Tank {
  readonly #sides: Side[];

  constructor(design: CombDesign, sampleRate: Hertz) {
    this.#sides = [new Side(design, sampleRate), new Side(design, sampleRate * RIGHT_STRETCH)];
  }

  tune(kept: number, dulling: number): void {
    for (const side of this.#sides) side.tune(kept, dulling);
  }

  run(left: Float32Array, right: Float32Array, start: Frames, end: Frames, gain: number): void {
    for (let frame = start; frame < end; frame++) {
      const crossing = CROSSTALK * (right[frame] - left[frame]);
      left[frame] = this.#sides[0].step(gain * (left[frame] + crossing));
      right[frame] = this.#sides[1].step(gain * (right[frame] - crossing));
    }
  }

  clear(): void {
    for (const side of this.#sides) side.clear();
  }
}
