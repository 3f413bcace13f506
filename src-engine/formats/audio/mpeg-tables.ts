/** What the fields in a frame header of MPEG-1, 2 and 2.5 audio stand for. */
import type { Frames, Hertz } from '#engine/quantities.ts';

/** MPEG-2 halves these, and 2.5 halves them again. */
export const MPEG_1_RATES: readonly Hertz[] = [44_100, 48_000, 32_000];

const MPEG_1_BITRATES = [
  [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
/** Layers II and III share a row. */
const MPEG_2_BITRATES = [
  [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];

function isMpeg1(sampleRate: Hertz): boolean {
  return MPEG_1_RATES.includes(sampleRate);
}

/** In kbit/s, for the bit rate indices 1 to 14. */
export function bitrateTable(layer: number, sampleRate: Hertz): readonly number[] {
  return isMpeg1(sampleRate) ? MPEG_1_BITRATES[layer - 1] : MPEG_2_BITRATES[Math.min(layer - 1, 1)];
}

export function framesPerPacket(layer: number, sampleRate: Hertz): Frames {
  if (layer === 1) return 384;
  return layer === 3 && !isMpeg1(sampleRate) ? 576 : 1152;
}

/** What layer III has between its header and its audio. */
export function sideInfoBytes(sampleRate: Hertz, isMono: boolean): number {
  if (isMpeg1(sampleRate)) return isMono ? 17 : 32;
  return isMono ? 9 : 17;
}
