import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { Yin } from '../yin.ts';
import type { Tape } from './tape.ts';

export const LOWEST_PITCH: Hertz = 29;
const HIGHEST_PITCH: Hertz = 4500;
const SPACING: Seconds = 0.01;
/** A chord is less periodic than YIN's threshold and still repeats well enough. Beyond this, sound is noise. */
const UNPITCHED = 0.45;

export function periodSpacing(sampleRate: Hertz): Frames {
  return Math.round(SPACING * sampleRate);
}

/** The period along a tape, in frames, as the median of three estimates. It is 0 where there is no pitch. */
export class PeriodTracker {
  /** How far past a position it reads. */
  readonly lookAhead: Frames;
  readonly #yin: Yin;
  readonly #spacing: Frames;
  readonly #loudest: Float32Array;
  readonly #side: Float32Array;
  /** Each estimate is kept at its number modulo 4. */
  readonly #numbers = new Float64Array(4);
  readonly #periods = new Float64Array(4);

  constructor(sampleRate: Hertz) {
    this.#yin = new Yin(sampleRate / HIGHEST_PITCH, sampleRate / LOWEST_PITCH);
    this.#spacing = periodSpacing(sampleRate);
    this.lookAhead = Math.ceil(0.75 * this.#yin.frames + 1.5 * this.#spacing);
    this.#loudest = new Float32Array(this.#yin.frames);
    this.#side = new Float32Array(this.#yin.frames);
    this.clear();
  }

  periodAt(tape: Tape, position: number): number {
    const number = Math.round(position / this.#spacing);
    const a = this.#estimate(tape, number - 1);
    const b = this.#estimate(tape, number);
    const c = this.#estimate(tape, number + 1);
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  clear(): void {
    this.#numbers.fill(NaN);
  }

  /** It hears the loudest channel, since their sum could cancel. */
  #estimate(tape: Tape, number: number): number {
    const slot = ((number % 4) + 4) % 4;
    if (this.#numbers[slot] === number) return this.#periods[slot];
    const loudest = this.#loudest;
    const side = this.#side;
    const { frames } = this.#yin;
    let most = -1;
    for (let channel = 0; channel < tape.channels; channel++) {
      // What YIN compares with itself is the first half.
      tape.copy(channel, Math.max(0, number * this.#spacing - (frames >> 2)), side, frames);
      let energy = 0;
      for (let frame = 0; frame < frames; frame++) energy += side[frame] * side[frame];
      if (energy > most) loudest.set(side);
      most = Math.max(most, energy);
    }
    const period = this.#yin.periodAt(loudest, 0);
    this.#numbers[slot] = number;
    return (this.#periods[slot] = period.aperiodicity < UNPITCHED ? period.frames : 0);
  }
}
