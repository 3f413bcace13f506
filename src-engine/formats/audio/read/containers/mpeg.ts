import type { Block, Frames } from '#engine/quantities.ts';
import { sideInfoBytes } from '../../mpeg-tables.ts';
import { Fields } from '../fields.ts';
import { type ByteRange, CUT_OFF, DAMAGED, type Input } from '../input.ts';
import { type AudioStream, checkedLayout, perceptual, unsupportedEncoding } from '../stream.ts';
import { trim } from '../trim.ts';
import { type MpegFrame, mpegFrameParser } from './mpeg-frame.ts';
import { findFirstFrame, walkFrames, withoutTrailingTags } from './synced-frames.ts';

/** A layer III decoder's own delay, which LAME's figures leave out. */
const DECODER_DELAY = 529;
const FRAMES_PER_FEED = 16;
/** The sizes of the optional fields of a Xing header, in the order of their flags. */
const XING_FIELD_BYTES = [4, 4, 100, 4];
const VBRI_OFFSET = 36;

/** What an encoder wrote in place of the first frame's audio. */
interface Summary {
  count?: number;
  gapless?: { delay: Frames; padding: Frames };
}

/** Undefined if the range holds no MPEG audio. */
export async function openMpeg(input: Input, whole: ByteRange): Promise<AudioStream | undefined> {
  const range = withoutTrailingTags(input, whole);
  const parse = mpegFrameParser(input);
  const first = findFirstFrame(input, range, parse);
  if (!first) return undefined;
  if (first.isFreeFormat) throw unsupportedEncoding(`free-format MP${first.layer}`);
  const summary = readSummary(input, first);
  function* audioFrames(head: MpegFrame): Generator<MpegFrame> {
    for (const frame of walkFrames(input, head, range.end, parse)) {
      if (!summary || frame.start > head.start) yield frame;
    }
  }

  // Counting is quick beside decoding, and a stream may turn from mono to stereo at any frame.
  let [count, isMono] = [0, true];
  for (const frame of audioFrames(first)) [count, isMono] = [count + 1, isMono && frame.isMono];
  const layout = checkedLayout(first.sampleRate, isMono ? 1 : 2);
  // Some encoders count the summary's own frame.
  const surplus = count - (summary?.count ?? count);
  if (surplus < -1 && !input.warnings.includes(DAMAGED)) input.warn(CUT_OFF);
  const gapless = summary?.gapless;
  const skip = gapless ? gapless.delay + DECODER_DELAY : 0;
  const padding = gapless && Math.abs(surplus) <= 1 ? Math.max(0, gapless.padding - DECODER_DELAY) : 0;
  const expectedFrames = Math.max(0, count * first.frames - skip - padding);

  const decoder = await (await import('@audio/decode-mp3')).decoder();
  function* decode(head: MpegFrame): Generator<Block> {
    for (const bytes of joinFrames(input, audioFrames(head))) {
      // The decoder always gives two channels, which are equal for mono.
      yield decoder.decode(bytes).channelData.slice(0, layout.channels);
    }
  }
  return {
    info: { container: 'MPEG', ...perceptual(`MP${first.layer}`), ...layout, expectedFrames },
    blocks: () => trim(decode(first), skip, expectedFrames),
    close: () => decoder.free(),
  };
}

/** Runs of frames that touch, since each call to the decoder has a cost. */
function* joinFrames(input: Input, frames: Iterable<MpegFrame>): Generator<Uint8Array> {
  let [start, end, count] = [0, 0, 0];
  for (const frame of frames) {
    if (count > 0 && (frame.start !== end || count === FRAMES_PER_FEED)) {
      yield input.peek(start, end - start);
      count = 0;
    }
    if (count++ === 0) start = frame.start;
    end = frame.end;
  }
  if (count > 0) yield input.peek(start, end - start);
}

function readSummary(input: Input, frame: MpegFrame): Summary | undefined {
  if (frame.layer !== 3) return undefined;
  if (input.ascii(frame.start + VBRI_OFFSET, 4) === 'VBRI') return {};
  const sideBytes = sideInfoBytes(frame.sampleRate, frame.isMono);
  // Encoders differ on whether a checksum moves the header along.
  const start = [4, 6]
    .map((headerBytes) => frame.start + headerBytes + sideBytes)
    .find((position) => /^(Xing|Info)$/.test(input.ascii(position, 4)));
  if (start === undefined) return undefined;

  const fields = Fields.of(input, { start: start + 4, end: frame.end });
  if (fields.remaining < 8) return {};
  const flags = fields.u32();
  const count = flags & 1 ? fields.u32() || undefined : undefined;
  fields.position = XING_FIELD_BYTES.reduce((sum, size, bit) => sum + ((flags >> bit) & 1) * size, 4);
  if (fields.remaining < 24 || !/^(LAME|Lav[cf]|L3\.9|GOGO)/.test(fields.fourCc())) return { count };
  const [high, middle, low] = fields.skip(17).bytes(3);
  return { count, gapless: { delay: (high << 4) | (middle >> 4), padding: ((middle & 15) << 8) | low } };
}
