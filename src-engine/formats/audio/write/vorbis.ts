import { createOggEncoder } from 'wasm-media-encoders';
import type { ByteSink } from '../../byte-streams.ts';
import type { WriteOptions } from '../types.ts';
import { joinBytes } from './bytes.ts';
import { Appender, type Encoder } from './encoder.ts';
import {
  headerPages,
  ENDS_STREAM,
  type OggPage,
  packetsOn,
  pageBytes,
  readPages,
  splitPage,
} from './ogg-pages.ts';
import { vorbisComments } from './tags.ts';

const DEFAULT_QUALITY = 6;
/** Fixed, so that an export repeats to the byte. */
const STREAM_SERIAL = 0x5776_6c6d;
/** Vorbis keeps levels over full scale, but its floor and residue books have a limited range. */
const CEILING = 4;
const BLOCK_SIZES_AT = 28;
const COMMENT_PACKET = Uint8Array.of(3);
const FRAMING_BIT = Uint8Array.of(1);

/**
 * ffmpeg works out where a stream starts from a page before the last, and gets the length wrong if there
 * is none. So the only page of a short sound is cut after two packets, the fewest that give any audio.
 */
function splitOnlyPage(page: OggPage, blockSizeExponents: number): OggPage[] {
  const packets = packetsOn(page);
  if (packets.length < 2) return [page];
  if (packets.length === 2) return splitPage(page, 1, 0);
  // libvorbis has one mode for short blocks and one for long, chosen by a packet's second bit.
  const [first, second] = packets.map(
    ([flags]) => 2 ** (flags & 2 ? blockSizeExponents >> 4 : blockSizeExponents & 0xf),
  );
  return splitPage(page, 2, (first + second) / 4);
}

/** The encoder takes no tags, so its comment packet is replaced and the pages are numbered afresh. */
export async function openVorbis(sink: ByteSink, options: WriteOptions): Promise<Encoder> {
  const { sampleRate, quality = DEFAULT_QUALITY } = options;
  const encoder = await createOggEncoder();
  const channels = options.channels === 1 ? 1 : 2;
  encoder.configure({ channels, sampleRate, vbrQuality: quality, oggSerialNo: STREAM_SERIAL });
  const comments = joinBytes(COMMENT_PACKET, 'vorbis', vorbisComments(options.tags), FRAMING_BIT);
  const file = new Appender(sink);
  let pagesEncoded = 0;
  let pagesWritten = 0;
  let blockSizeExponents = 0;

  function rewrite(page: OggPage): Iterable<OggPage> {
    // The encoder gives a page of identification, one of comments and codebooks, and then audio.
    const index = pagesEncoded++;
    if (index === 0) blockSizeExponents = page.body[BLOCK_SIZES_AT];
    if (index === 1) return headerPages([comments, packetsOn(page)[1]]);
    return index === 2 && page.flags & ENDS_STREAM ? splitOnlyPage(page, blockSizeExponents) : [page];
  }

  function append(encoded: Uint8Array): void {
    for (const original of readPages(encoded)) {
      for (const page of rewrite(original)) file.append(pageBytes(page, STREAM_SERIAL, pagesWritten++));
    }
  }

  return {
    ceiling: CEILING,
    write(block) {
      const floats = block.map((samples) =>
        samples instanceof Float32Array ? samples : new Float32Array(samples),
      );
      append(encoder.encode(floats));
    },
    finish: () => append(encoder.finalize()),
  };
}
