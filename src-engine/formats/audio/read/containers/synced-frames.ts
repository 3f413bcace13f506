/** Streams of frames that each begin with a sync word and state their own size: MPEG audio and ADTS. */
import { Fields } from '../fields.ts';
import { skipId3 } from '../id3.ts';
import { type ByteRange, CUT_OFF, DAMAGED, FORMAT_CHANGES, type Input, MAX_JUNK_BYTES } from '../input.ts';

/** Sync words turn up by chance, so this many frames in a row must agree. */
const CONFIRMING_FRAMES = 5;
const ID3V1_BYTES = 128;
const APE_FOOTER_BYTES = 32;

export interface SyncedFrame extends ByteRange {
  /** The bits of the header that stay the same throughout a stream. */
  signature: number;
}

export type FrameParser<Frame extends SyncedFrame> = (position: number) => Frame | undefined;

export function findFirstFrame<Frame extends SyncedFrame>(
  input: Input,
  { start, end }: ByteRange,
  parse: FrameParser<Frame>,
): Frame | undefined {
  // Where a stream is due, less proof is needed, and a lone frame that fills the file is enough.
  const first = parse(start);
  if (first && (first.end === end || isConfirmed(first, end, parse, 2))) return first;
  return findFrame(input, { start, end: Math.min(end, start + MAX_JUNK_BYTES) }, end, parse);
}

/** Every whole frame from `first` on, passing over tags and damage. */
export function* walkFrames<Frame extends SyncedFrame>(
  input: Input,
  first: Frame,
  end: number,
  parse: FrameParser<Frame>,
): Generator<Frame> {
  for (let position = first.start; position < end;) {
    let frame = parse(position);
    if (frame?.signature !== first.signature) {
      const afterTags = skipId3(input, position + (input.ascii(position, 3) === 'TAG' ? ID3V1_BYTES : 0));
      frame = findFrame(input, { start: afterTags, end }, end, parse);
      if (!frame) return;
      if (frame.signature !== first.signature) return input.warn(FORMAT_CHANGES);
      if (frame.start > afterTags) input.warn(DAMAGED);
    }
    if (frame.end > end) return input.warn(CUT_OFF);
    yield frame;
    position = frame.end;
  }
}

/** The range less the ID3v1 and APE tags at its end, whose pictures could pass for frames. */
export function withoutTrailingTags(input: Input, range: ByteRange): ByteRange {
  let { end } = range;
  if (input.ascii(end - ID3V1_BYTES, 3) === 'TAG') end -= ID3V1_BYTES;
  if (input.ascii(end - APE_FOOTER_BYTES, 8) === 'APETAGEX') {
    const footer = new Fields(input.peek(end - APE_FOOTER_BYTES, APE_FOOTER_BYTES), 'little').skip(12);
    const size = footer.u32() + (footer.skip(4).i32() < 0 ? APE_FOOTER_BYTES : 0);
    if (size < end - range.start) end -= size;
  }
  return { start: range.start, end };
}

function findFrame<Frame extends SyncedFrame>(
  input: Input,
  searched: ByteRange,
  end: number,
  parse: FrameParser<Frame>,
): Frame | undefined {
  const position = input.find(0xff, searched, (at) => {
    const frame = parse(at);
    return frame !== undefined && isConfirmed(frame, end, parse, CONFIRMING_FRAMES);
  });
  return position < 0 ? undefined : parse(position);
}

function isConfirmed(
  first: SyncedFrame,
  end: number,
  parse: FrameParser<SyncedFrame>,
  count: number,
): boolean {
  for (let found = 1, frame = first; found < count; found++) {
    if (frame.end >= end) return found > (frame.end === end ? 1 : 2);
    const next = parse(frame.end);
    if (next?.signature !== first.signature) return false;
    frame = next;
  }
  return true;
}
