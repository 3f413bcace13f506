import type { FrameRange, Frames } from '#engine/quantities.ts';
import { type NumberParameter, travelOf, unroundedValueAt } from '#engine/units/parameter.ts';

export interface CurvePoint {
  readonly frame: Frames;
  readonly value: number;
}

/**
 * A parameter's value along the timeline, as points in order of frame. Between two points it moves
 * as a control would that is pushed at a steady pace. It is level before the first and after the last.
 */
export type Curve = readonly CurvePoint[];

/** How many points lie at or before `frame`. */
export function pointsUpTo(curve: Curve, frame: Frames): number {
  let [low, high] = [0, curve.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (curve[middle].frame <= frame) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function curveValueAt(curve: Curve, parameter: NumberParameter, frame: Frames): number {
  const count = pointsUpTo(curve, frame);
  const before = curve.at(Math.max(0, count - 1));
  const after = curve.at(count);
  if (!before) return parameter.default;
  if (!after || before.value === after.value || before.frame === frame) return before.value;
  const [from, to] = [travelOf(parameter, before.value), travelOf(parameter, after.value)];
  return unroundedValueAt(
    parameter,
    from + ((to - from) * (frame - before.frame)) / (after.frame - before.frame),
  );
}

export function withPoint(curve: Curve, point: CurvePoint): Curve {
  const count = pointsUpTo(curve, point.frame);
  return curve[count - 1]?.frame === point.frame
    ? curve.with(count - 1, point)
    : curve.toSpliced(count, 0, point);
}

/** `points` take the place of those that lie from their first to their last. */
export function withStretch(curve: Curve, points: Curve): Curve {
  if (points.length === 0) return curve;
  return [
    ...curve.slice(0, pointsUpTo(curve, points[0].frame - 1)),
    ...points,
    ...curve.slice(pointsUpTo(curve, points.at(-1)!.frame)),
  ];
}

/** Of points that land on one frame, the last is kept. `move` must keep their order. */
export function retimeCurve(curve: Curve, move: (frame: Frames) => Frames): Curve {
  return curve
    .map(({ frame, value }) => ({ frame: move(frame), value }))
    .filter(({ frame }, index, points) => frame !== points.at(index + 1)?.frame);
}

/** Takes out a range and puts `frames` of level time in its place. The shape of the rest is kept. */
export function spliceCurve(
  curve: Curve,
  parameter: NumberParameter,
  { start, end }: FrameRange,
  frames: Frames,
): Curve {
  if (curve.length === 0) return curve;
  const pin = (from: Frames, frame: Frames): CurvePoint => ({
    frame,
    value: curveValueAt(curve, parameter, from),
  });
  const before = curve.filter(({ frame }) => frame < start);
  const after = curve
    .filter(({ frame }) => frame > end)
    .map(({ frame, value }) => ({ frame: frame - end + start + frames, value }));
  const pins = [
    ...(start > 0 && end > start && before.at(-1)?.frame !== start - 1 ? [pin(start - 1, start - 1)] : []),
    ...(frames > 0 ? [pin(end, start)] : []),
    pin(end, start + frames),
  ];

  const result = [...before];
  pins.forEach((point, index) => {
    const neighbours = [result.at(-1), pins.at(index + 1) ?? after.at(0)].filter(
      (other) => other !== undefined,
    );
    if (neighbours.length === 0 || neighbours.some(({ value }) => value !== point.value)) result.push(point);
  });
  return result.concat(after);
}
