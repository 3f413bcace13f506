import type { Frames } from '#engine/quantities.ts';
import {
  flacEncoding,
  type FlacFormat,
  FlacFrameDecoder,
  type FrameHeader,
  isSameFormat,
  MAX_FRAME_HEADER_BYTES,
  parseFrameHeader,
  parseStreamInfo,
  STREAM_INFO_BYTES,
  type StreamInfo,
} from '../codecs/flac.ts';
import { damagedHeader } from '../fields.ts';
import { CUT_OFF, DAMAGED, FORMAT_CHANGES, type Input, MAX_JUNK_BYTES, MAX_PACKET_BYTES } from '../input.ts';
import { allocateBlock, type AudioStream, checkedLayout, type DecodedBlock } from '../stream.ts';

const MAX_BLOCK_FRAMES = 65536;
/** A longer gap between two good frames is taken for a join, and is not filled. */
const MAX_GAP_SECONDS = 60;

interface Frame {
  header: FrameHeader;
  block: DecodedBlock;
  start: number;
  end: number;
}

export function openFlac(input: Input, start: number): AudioStream {
  let position = start + 4;
  let stated: StreamInfo | undefined;
  for (let isLast = false; !isLast && position + 4 <= input.size;) {
    const [flags, high, middle, low] = input.peek(position, 4);
    // A frame, where the last block was not marked as such.
    if (flags === 0xff) break;
    if ((flags & 0x7f) === 0) stated ??= parseStreamInfo(input.peek(position + 4, STREAM_INFO_BYTES));
    isLast = flags >= 0x80;
    position += 4 + ((high << 16) | (middle << 8) | low);
  }
  // A wrong block size may point past the audio, so then the search starts again from the top.
  const first =
    findFrame(input, position, position + MAX_JUNK_BYTES, stated) ??
    findFrame(input, start, start + MAX_JUNK_BYTES, stated);
  if (first && first.header.serial > 0 && first.start > position) input.warn(DAMAGED);
  const format = first?.header ?? stated;
  if (!format) throw damagedHeader();
  return flacStream(input, format, first?.start ?? position, stated?.totalFrames ?? 0);
}

/** Frames with no header before them, as in a capture of a broadcast. */
export function openBareFlac(input: Input, start: number): AudioStream | undefined {
  const first = findFrame(input, start, start + MAX_JUNK_BYTES);
  return first && flacStream(input, first.header, first.start, 0);
}

function flacStream(input: Input, format: FlacFormat, start: number, totalFrames: Frames): AudioStream {
  const layout = checkedLayout(format.sampleRate, format.channels);
  const expectedFrames = totalFrames || measureLength(input, format, start);
  return {
    info: { container: 'FLAC', ...flacEncoding(format), ...layout, expectedFrames },
    blocks: () => decodeFrames(input, format, start, totalFrames),
  };
}

function* decodeFrames(
  input: Input,
  format: FlacFormat,
  start: number,
  total: Frames,
): Generator<DecodedBlock> {
  const decoder = new FlacFrameDecoder();
  let [position, frames] = [start, 0];
  let previous: FrameHeader | undefined;
  while (position < input.size) {
    const frame = findFrame(input, position, input.size, format, decoder);
    if (!frame) break;
    if (!isSameFormat(frame.header, format)) return input.warn(FORMAT_CHANGES);
    if (frame.start > position) {
      input.warn(DAMAGED);
      const lost = previous ? framesBetween(previous, frame.header) : 0;
      yield* silence(format, lost);
      frames += lost;
    }
    yield frame.block;
    frames += frame.header.frames;
    [position, previous] = [frame.end, frame.header];
  }
  const endsInFrame = input.peek(position, 1)[0] === 0xff;
  if (total > 0 ? frames < total : endsInFrame) input.warn(CUT_OFF);
}

/** The next frame that passes both of its checksums. */
function findFrame(
  input: Input,
  start: number,
  end: number,
  stream?: FlacFormat,
  decoder = new FlacFrameDecoder(),
): Frame | undefined {
  let frame: Frame | undefined;
  input.find(0xff, { start, end }, (position) => {
    const header = parseFrameHeader(input.peek(position, MAX_FRAME_HEADER_BYTES), stream);
    if (!header) return false;
    const plainBytes = Math.ceil((header.frames * header.channels * (header.bits + 1)) / 8) + 1024;
    // Nothing forbids a frame that is larger than the plain samples.
    for (const length of [plainBytes, Math.min(64 * plainBytes, MAX_PACKET_BYTES)]) {
      const result = decoder.decode(input.peek(position, length), header);
      if (result === 'overrun') continue;
      if (result !== 'invalid')
        frame = { header, block: result.block, start: position, end: position + result.size };
      break;
    }
    return frame !== undefined;
  });
  return frame;
}

/** From the serial numbers of the first frame and the last. */
function measureLength(input: Input, format: FlacFormat, start: number): Frames {
  const first = findFrame(input, start, start + 1, format);
  if (!first) return 0;
  let last = first;
  const tailStart = Math.max(first.end, input.size - 4 * (first.end - first.start) - (1 << 16));
  for (let next = findFrame(input, tailStart, input.size, format); next;) {
    last = next;
    next = findFrame(input, last.end, input.size, format);
  }
  const framesPerSerial = first.header.variableSize ? 1 : first.header.frames;
  return Math.max(0, last.header.serial - first.header.serial) * framesPerSerial + last.header.frames;
}

function framesBetween(before: FrameHeader, after: FrameHeader): Frames {
  const serials = after.serial - before.serial;
  const lost = (before.variableSize ? serials : serials * before.frames) - before.frames;
  return lost > 0 && lost <= MAX_GAP_SECONDS * before.sampleRate ? lost : 0;
}

function* silence(format: FlacFormat, frames: Frames): Generator<DecodedBlock> {
  for (let left = frames; left > 0; left -= MAX_BLOCK_FRAMES) {
    yield allocateBlock(format.channels, Math.min(left, MAX_BLOCK_FRAMES), flacEncoding(format).exactDepth);
  }
}
