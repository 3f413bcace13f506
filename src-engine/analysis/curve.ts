const MOST_POINTS = 1024;

/** The greatest values of a series of any length. It halves its resolution whenever it is full. */
export class PeakCurve {
  #points: number[] = [];
  #valuesPerPoint = 1;
  #inLast = 0;

  get points(): readonly number[] {
    return this.#points;
  }

  /** How many more values the last point, or else the next, takes. */
  get room(): number {
    return this.#valuesPerPoint - this.#inLast;
  }

  /** `value` stands for `count` of them, which must be within `room`. */
  add(value: number, count = 1): void {
    const points = this.#points;
    points.push(this.#inLast > 0 ? Math.max(points.pop()!, value) : value);
    this.#inLast = (this.#inLast + count) % this.#valuesPerPoint;
    if (this.#inLast > 0 || points.length < MOST_POINTS) return;
    this.#points = Array.from({ length: MOST_POINTS / 2 }, (_, index) =>
      Math.max(points[2 * index], points[2 * index + 1]),
    );
    this.#valuesPerPoint *= 2;
  }
}
