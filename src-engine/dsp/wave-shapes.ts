/** One period of a wave, for phases from 0 up to 1. At a jump it gives the mean of the two sides. */
export type WaveShape = (phase: number) => number;

/** Each starts by rising through zero. */
export const WAVE_SHAPES = {
  sine: (phase) => Math.sin(2 * Math.PI * phase),
  square: (phase) => (phase === 0 ? 0 : Math.sign(0.5 - phase)),
  triangle: (phase) => 1 - 4 * Math.abs(((phase + 0.25) % 1) - 0.5),
  sawtooth: (phase) => 2 * phase - 1 + Math.sign(0.5 - phase),
} satisfies Record<string, WaveShape>;

/** The height of a drawing, whose first point is at a share of 0 and whose last is at 1. */
export function drawingAt(points: ArrayLike<number>, share: number): number {
  const position = share * (points.length - 1);
  const index = Math.floor(position);
  return points[index] + (points[Math.ceil(position)] - points[index]) * (position - index);
}

export function drawnShape(points: readonly number[]): WaveShape {
  const meanOfEnds = (drawingAt(points, 0) + drawingAt(points, 1)) / 2;
  return (phase) => (phase === 0 ? meanOfEnds : drawingAt(points, phase));
}
