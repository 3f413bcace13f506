import type { Frames } from '#engine/quantities.ts';
import type { ByteRange, Input } from '../input.ts';
import {
  allocateBlock,
  sliceBlock,
  type AudioStream,
  type DecodedBlock,
  type Encoding,
  type Layout,
} from '../stream.ts';

const BYTES_PER_READ = 1 << 18;

/** An encoding whose packets all have one size, so that a file's length follows from its bytes. */
export interface FixedCodec {
  format: Encoding;
  packetBytes: number;
  /** Counts what can be had from an incomplete last packet too. */
  framesIn(bytes: number): Frames;
  /** `bytes` starts at a packet, and `output` has room for exactly `framesIn(bytes.length)`. */
  decode(bytes: Uint8Array, output: DecodedBlock): void;
}

export function fixedStream(
  input: Input,
  container: string,
  layout: Layout,
  codec: FixedCodec,
  { start, end }: ByteRange,
  frames: Frames = codec.framesIn(end - start),
): AudioStream {
  return {
    info: { container, ...codec.format, ...layout, expectedFrames: frames },
    *blocks() {
      const step = Math.ceil(BYTES_PER_READ / codec.packetBytes) * codec.packetBytes;
      const buffer = allocateBlock(layout.channels, codec.framesIn(step), codec.format.exactDepth);
      for (let position = start, left = frames; position < end && left > 0; position += step) {
        const bytes = input.peek(position, Math.min(step, end - position));
        const block = sliceBlock(buffer, 0, codec.framesIn(bytes.length));
        codec.decode(bytes, block);
        yield sliceBlock(block, 0, left);
        left -= block[0].length;
      }
    },
  };
}

export function clampToInt16(value: number): number {
  return Math.max(-32768, Math.min(32767, value));
}
