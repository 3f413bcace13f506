import type { Frames } from '#engine/quantities.ts';

/** The greatest of the last so many values, from a queue of those that can still become it. */
export class SlidingMaximum {
  readonly #values: Float64Array;
  readonly #times: Float64Array;
  #first = 0;
  #end = 0;
  #now = 0;

  constructor(length: Frames) {
    this.#values = new Float64Array(length);
    this.#times = new Float64Array(length);
  }

  step(value: number): number {
    const values = this.#values;
    const times = this.#times;
    const { length } = values;
    if (this.#end > this.#first && times[this.#first % length] <= this.#now - length) this.#first++;
    while (this.#end > this.#first && values[(this.#end - 1) % length] <= value) this.#end--;
    values[this.#end % length] = value;
    times[this.#end++ % length] = this.#now++;
    return values[this.#first % length];
  }

  clear(): void {
    this.#first = this.#end;
  }
}

/** The mean of the last so many values. After that many zeros it is exactly zero. */
export class SlidingMean {
  readonly #values: Float64Array;
  #next = 0;
  #sum = 0;
  #zeros = 0;

  constructor(length: Frames) {
    this.#values = new Float64Array(length);
  }

  step(value: number): number {
    const values = this.#values;
    this.#zeros = value === 0 ? this.#zeros + 1 : 0;
    this.#sum = this.#zeros >= values.length ? 0 : this.#sum + value - values[this.#next];
    values[this.#next] = value;
    this.#next = (this.#next + 1) % values.length;
    return this.#sum / values.length;
  }

  clear(): void {
    this.#values.fill(0);
    this.#sum = 0;
  }
}
