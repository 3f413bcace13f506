/** Lagrange's cubic through four evenly spaced points, `t` of the way from the second to the third. */
export function cubicBetween(
  first: number,
  second: number,
  third: number,
  fourth: number,
  t: number,
): number {
  const outer = fourth * (t + 1) - first * (t - 2);
  const inner = second * (t - 1) - third * t;
  return (outer * t * (t - 1)) / 6 + (inner * (t + 1) * (t - 2)) / 2;
}

/** Where the parabola through three evenly spaced values turns, in steps from the middle one. */
export function vertexOf(before: number, at: number, after: number): number {
  return (before - after) / (2 * (before - 2 * at + after));
}

/** From 0 to 1 with level ends, so that a fade along it has no corner to click. */
export function smoothStep(share: number): number {
  const t = Math.min(Math.max(share, 0), 1);
  return t * t * (3 - 2 * t);
}
