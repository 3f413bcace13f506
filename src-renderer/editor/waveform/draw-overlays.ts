import { type Curve, curveValueAt, pointsUpTo } from '#engine/project/curve.ts';
import { type Clip, endOf } from '#engine/project/document.ts';
import { fadeLengths, fadesAt } from '#engine/project/fades.ts';
import { ENVELOPE_GAIN } from '#engine/project/mix-parameters.ts';
import type { Frames } from '#engine/quantities.ts';
import type { Surface } from '#renderer/controls/Canvas.tsx';
import type { Stroke } from '../gestures/pencil-gesture.ts';
import { channelBands, CLIP_TITLE_HEIGHT, yOfCurveValue } from './lane-geometry.ts';

/** Between frames of the timeline and device pixels of a lane. */
export interface Placement {
  pixelsPerFrame: number;
  xOf: (frame: Frames) => number;
  frameAt: (x: number) => Frames;
}

const FADE_SEGMENTS = 24;
const FADE_SHADE = 0.3;

function dot({ context, ratio }: Surface, x: number, y: number): void {
  context.beginPath();
  context.arc(x, y, 3.5 * ratio, 0, 2 * Math.PI);
  context.fill();
}

export function drawFades(surface: Surface, { xOf, frameAt }: Placement, clip: Clip): void {
  const { context, width, height, ratio, palette } = surface;
  const { fadeIn, fadeOut } = fadeLengths(clip);
  const top = CLIP_TITLE_HEIGHT * ratio;
  context.strokeStyle = palette('text-muted');
  context.lineWidth = ratio;
  for (const [start, end, fade] of [
    [clip.start, clip.start + fadeIn, clip.fadeIn],
    [endOf(clip) - fadeOut, endOf(clip), clip.fadeOut],
  ] as const) {
    const [left, right] = [Math.max(0, xOf(start)), Math.min(width, xOf(end))];
    if (right - left < 2) continue;
    context.beginPath();
    for (let segment = 0; segment <= FADE_SEGMENTS; segment++) {
      const x = left + ((right - left) * segment) / FADE_SEGMENTS;
      context.lineTo(x, height - (height - top) * fadesAt(clip, frameAt(x) - 0.5));
    }
    context.stroke();

    context.fillStyle = palette('surface-sunken');
    context.globalAlpha = FADE_SHADE;
    // Shade above a crossfade would dim the other clip. In the title bar it shows where that one ends.
    if (fade?.isCrossfade) {
      context.fillRect(left, 0, right - left, top);
    } else {
      context.lineTo(right, top);
      context.lineTo(left, top);
      context.fill();
    }
    context.globalAlpha = 1;
  }
}

export function drawEnvelope(
  surface: Surface,
  { xOf, frameAt }: Placement,
  envelope: Curve,
  isEditable: boolean,
): void {
  const { context, width, height, ratio, palette } = surface;
  const yOf = (value: number): number => ratio * yOfCurveValue(ENVELOPE_GAIN, height / ratio, value);
  const yAt = (x: number): number => yOf(curveValueAt(envelope, ENVELOPE_GAIN, frameAt(x)));
  const points = envelope.slice(pointsUpTo(envelope, frameAt(-1)), pointsUpTo(envelope, frameAt(width)));

  context.globalAlpha = isEditable ? 1 : 0.6;
  context.strokeStyle = context.fillStyle = palette('text');
  context.lineWidth = (isEditable ? 1.5 : 1) * ratio;
  context.beginPath();
  context.moveTo(-1, yAt(-1));
  for (const { frame, value } of points) context.lineTo(xOf(frame), yOf(value));
  context.lineTo(width, yAt(width));
  context.stroke();
  if (isEditable) for (const { frame, value } of points) dot(surface, xOf(frame), yOf(value));
  context.globalAlpha = 1;
}

export function drawStroke(
  surface: Surface,
  { xOf }: Placement,
  { channel, samples }: Stroke,
  channels: number,
  zoom: number,
): void {
  const { context, height, ratio, palette } = surface;
  const { centre, reach } = channelBands(height / ratio, channels)[channel];
  context.fillStyle = palette('text');
  for (const [frame, value] of samples) dot(surface, xOf(frame), ratio * (centre - value * zoom * reach));
}
