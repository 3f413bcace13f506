import { curveValueAt, pointsUpTo } from '#engine/project/curve.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import type { Palette } from '#renderer/app/theme.ts';
import type { Surface } from '#renderer/controls/Canvas.tsx';
import { timeAt, type View, xOf } from '#renderer/editor/view.ts';
import { type ShownLane, yOfValue } from './lane-gestures.ts';

/** Points that lie closer than this on average are drawn as a bare line. */
const LEAST_SPACING = 5;

export function drawAutomation(
  surface: Surface,
  view: View,
  sampleRate: Hertz,
  { parameter, points, stored }: ShownLane,
  colour: Parameters<Palette>[0],
): void {
  const { context, width, height, ratio, palette } = surface;
  const frameAt = (x: number): Frames => timeAt(view, x / ratio) * sampleRate;
  const yAt = (x: number): number =>
    ratio * yOfValue(parameter, points.length > 0 ? curveValueAt(points, parameter, frameAt(x)) : stored);
  const places = points
    .slice(pointsUpTo(points, frameAt(-1)), pointsUpTo(points, frameAt(width)))
    .map(({ frame, value }): [number, number] => [
      ratio * xOf(view, frame / sampleRate),
      ratio * yOfValue(parameter, value),
    ]);

  context.strokeStyle = context.fillStyle = palette(colour);
  context.lineWidth = 1.5 * ratio;
  context.lineJoin = 'round';
  if (points.length === 0) context.setLineDash([4 * ratio, 4 * ratio]);
  context.moveTo(-1, yAt(-1));
  for (const place of places) context.lineTo(...place);
  context.lineTo(width, yAt(width));
  context.stroke();
  if (points.length === 0) return;

  context.lineTo(width, height);
  context.lineTo(-1, height);
  context.globalAlpha = 0.14;
  context.fill();
  context.globalAlpha = 1;
  places.forEach(([x, y], index) => {
    const isCrowded =
      x - (places[index - 1]?.[0] ?? -Infinity) < LEAST_SPACING * ratio &&
      (places[index + 1]?.[0] ?? Infinity) - x < LEAST_SPACING * ratio;
    if (isCrowded) return;
    context.beginPath();
    context.arc(x, y, 3 * ratio, 0, 2 * Math.PI);
    context.fill();
  });
}
