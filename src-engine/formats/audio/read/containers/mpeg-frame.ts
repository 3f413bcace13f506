/** The frame header of MPEG-1, 2 and 2.5 audio, layers I to III. */
import type { Frames, Hertz } from '#engine/quantities.ts';
import { bitrateTable, framesPerPacket, MPEG_1_RATES } from '../../mpeg-tables.ts';
import type { Input } from '../input.ts';
import type { FrameParser, SyncedFrame } from './synced-frames.ts';

/** By version code: 2.5, reserved, 2 and 1. */
const RATE_DIVISORS = [4, 0, 2, 1];
const [MIN_FREE_FRAME_BYTES, MAX_FREE_FRAME_BYTES] = [48, 3456];

export interface MpegFrame extends SyncedFrame {
  layer: number;
  isMono: boolean;
  isFreeFormat: boolean;
  sampleRate: Hertz;
  frames: Frames;
}

export function mpegFrameParser(input: Input): FrameParser<MpegFrame> {
  return (start) => {
    const bytes = input.peek(start, 4);
    if (bytes.length < 4 || bytes[0] !== 0xff || bytes[1] < 0xe0) return undefined;
    const [version, layer] = [(bytes[1] >> 3) & 3, 4 - ((bytes[1] >> 1) & 3)];
    const [bitRateIndex, rateIndex] = [bytes[2] >> 4, (bytes[2] >> 2) & 3];
    if (version === 1 || layer === 4 || bitRateIndex === 15 || rateIndex === 3) return undefined;

    const [isMono, padding] = [bytes[3] >= 0xc0, (bytes[2] >> 1) & 1];
    const isFreeFormat = bitRateIndex === 0;
    const signature = ((bytes[1] & 0x1e) << 8) | (rateIndex << 1) | Number(isFreeFormat);
    const sampleRate = MPEG_1_RATES[rateIndex] / RATE_DIVISORS[version];
    const frames = framesPerPacket(layer, sampleRate);
    const slotBytes = layer === 1 ? 4 : 1;
    const size = isFreeFormat
      ? freeFrameSize(input, start, layer)
      : (Math.floor(
          (125 * bitrateTable(layer, sampleRate)[bitRateIndex - 1] * frames) / sampleRate / slotBytes,
        ) +
          padding) *
        slotBytes;
    return size
      ? { start, end: start + size, signature, layer, isMono, isFreeFormat, sampleRate, frames }
      : undefined;
  };
}

/** A "free format" frame states no bit rate, and ends where the next one like it begins. */
function freeFrameSize(input: Input, start: number, layer: number): number | undefined {
  // Quiet PCM is full of what looks like a free frame of layer I, which no encoder writes.
  if (layer === 1) return undefined;
  const bytes = input.peek(start, MAX_FREE_FRAME_BYTES + 4);
  for (let at = MIN_FREE_FRAME_BYTES; at + 4 <= bytes.length; at++) {
    const isAlike = bytes[at] === 0xff && bytes[at + 1] === bytes[1] && (bytes[at + 2] ^ bytes[2]) < 4;
    if (isAlike && (bytes[at + 3] & 0xcf) === (bytes[3] & 0xcf)) return at;
  }
  return undefined;
}
