import type { Frames } from '#engine/quantities.ts';

/** The latest samples of a signal, kept twice over so that they always lie in one piece for a filter. */
export class FirHistory {
  readonly #samples: Float64Array;
  readonly #length: Frames;
  #newest = 0;

  /** `length` is even. */
  constructor(length: Frames) {
    this.#samples = new Float64Array(2 * length);
    this.#length = length;
  }

  push(sample: number): void {
    this.#newest = (this.#newest || this.#length) - 1;
    this.#samples[this.#newest] = this.#samples[this.#newest + this.#length] = sample;
  }

  /** The newest is at 0. */
  at(age: Frames): number {
    return this.#samples[this.#newest + age];
  }

  /** The first tap is for the newest sample. */
  filter(taps: Float64Array): number {
    const samples = this.#samples;
    const newest = this.#newest;
    let even = 0;
    let odd = 0;
    for (let tap = 0; tap < taps.length; tap += 2) {
      even += taps[tap] * samples[newest + tap];
      odd += taps[tap + 1] * samples[newest + tap + 1];
    }
    return even + odd;
  }

  clear(): void {
    this.#samples.fill(0);
  }
}
