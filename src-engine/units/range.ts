/** The values that a signal can take, as far as its graph shows. Normalizing divides by the bound of one. */
export type Range = readonly [min: number, max: number];

export const FULL_SCALE: Range = [-1, 1];

export function spanning(...values: number[]): Range {
  return [Math.min(...values), Math.max(...values)];
}

export function boundOf([min, max]: Range): number {
  return Math.max(-min, max);
}

export function around(bound: number): Range {
  return [-bound, bound];
}

export function sumOf(a: Range, b: Range): Range {
  return [a[0] + b[0], a[1] + b[1]];
}

export function productOf(a: Range, b: Range): Range {
  return spanning(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]);
}

export function negated([min, max]: Range): Range {
  return [-max, -min];
}
