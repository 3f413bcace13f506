/** How a lane is divided, in CSS pixels. The lane, its scale and its tooltip all go by this. */

export const CLIP_TITLE_HEIGHT = 17;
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
