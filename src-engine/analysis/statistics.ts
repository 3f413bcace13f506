export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

export function meanOf(values: ArrayLike<number>): number {
  return sumOf(values) / values.length;
}

export function energyOf(values: Float32Array): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** Pearson's. */
export function correlationOf(first: readonly number[], second: readonly number[]): number {
  const [x, y] = [first, second].map((values) => values.map((value) => value - meanOf(values)));
  return sumOf(x.map((value, index) => value * y[index])) / (Math.hypot(...x) * Math.hypot(...y));
}

/** The one that scores highest. There must be one. */
export function bestOf<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item {
  const scores = items.map(scoreOf);
  return items[scores.reduce((best, score, index) => (score > scores[best] ? index : best), 0)];
}

/** From `first` to `last`, each `ratio` times the one before. */
export function geometricSteps(first: number, last: number, ratio: number): number[] {
  return Array.from(
    { length: Math.floor(Math.log(last / first) / Math.log(ratio)) + 1 },
    (_, step) => first * ratio ** step,
  );
}

/** A list of floats that grows. */
export class Series {
  #values = new Float32Array(1024);
  #length = 0;

  get values(): Float32Array {
    return this.#values.subarray(0, this.#length);
  }

  push(value: number): void {
    if (this.#length === this.#values.length) {
      const grown = new Float32Array(Math.ceil(1.5 * this.#length));
      grown.set(this.#values);
      this.#values = grown;
    }
    this.#values[this.#length++] = value;
  }
}
