import { type NumberParameter, travelOf, valueAt } from '#engine/units/parameter.ts';

/** How a lane is divided, in CSS pixels. The lane, its scale and its tooltip all go by this. */

export const CLIP_TITLE_HEIGHT = 17;
export const FADE_HANDLE_SIZE = 8;
const CHANNEL_PADDING = 3;

export interface Band {
  top: number;
  height: number;
  centre: number;
  /** From the centre to full scale. */
  reach: number;
}

export function channelBands(laneHeight: number, channels: number): Band[] {
  const height = (laneHeight - CLIP_TITLE_HEIGHT) / channels;
  return Array.from({ length: channels }, (_, channel) => {
    const top = CLIP_TITLE_HEIGHT + channel * height;
    return { top, height, centre: top + height / 2, reach: Math.max(1, height / 2 - CHANNEL_PADDING) };
  });
}

export function channelAt(laneHeight: number, channels: number, y: number): number {
  return Math.max(
    0,
    channelBands(laneHeight, channels).findLastIndex(({ top }) => y >= top),
  );
}

/** A curve has the whole height below the titles, with its parameter's travel rising from the bottom. */
export function yOfCurveValue(parameter: NumberParameter, laneHeight: number, value: number): number {
  const [{ centre, reach }] = channelBands(laneHeight, 1);
  return centre + reach * (1 - 2 * travelOf(parameter, value));
}

export function curveValueAtY(parameter: NumberParameter, laneHeight: number, y: number): number {
  const [{ centre, reach }] = channelBands(laneHeight, 1);
  return valueAt(parameter, (1 - (y - centre) / reach) / 2);
}
