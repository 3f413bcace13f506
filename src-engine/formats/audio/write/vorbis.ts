import { createOggEncoder } from 'wasm-media-encoders';
import type { ByteSink } from '../../byte-streams.ts';
import type { WriteOptions } from '../types.ts';
import { joinBytes } from './bytes.ts';
import { Appender, type Encoder } from './encoder.ts';
import { headerPages, type OggPage, packetsOn, pageBytes, splitPages } from './ogg-pages.ts';
import { vorbisComments } from './tags.ts';

const DEFAULT_QUALITY = 6;
/** Fixed, so that an export repeats to the byte. */
const STREAM_SERIAL = 0x5776_6c6d;
/** Vorbis keeps levels over full scale, but its floor and residue books have a limited range. */
const CEILING = 4;
const COMMENT_PACKET = Uint8Array.of(3);
const FRAMING_BIT = Uint8Array.of(1);

/** For each channel of a Vorbis stream, its place in WAV order. Other counts are alike in both. */
const CHANNEL_ORDERS: Partial<Record<number, number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 4, 5, 3],
  7: [0, 2, 1, 5, 6, 4, 3],
  8: [0, 2, 1, 6, 7, 4, 5, 3],
};

async function startEncoder({
  channels,
  sampleRate,
  quality = DEFAULT_QUALITY,
}: WriteOptions): ReturnType<typeof createOggEncoder> {
  const encoder = await createOggEncoder();
  // The wrapper stops at two channels for the sake of its MP3 encoder. The libvorbis behind it takes more.
  Object.assign(encoder, { get_common_params: () => Uint32Array.of(channels, sampleRate) });
  encoder.configure({
    channels: channels as 1 | 2,
    sampleRate,
    vbrQuality: quality,
    oggSerialNo: STREAM_SERIAL,
  });
  return encoder;
}

/** The encoder takes no tags, so its comment packet is replaced and the pages are numbered afresh. */
export async function openVorbis(sink: ByteSink, options: WriteOptions): Promise<Encoder> {
  const encoder = await startEncoder(options);
  const order = CHANNEL_ORDERS[options.channels];
  const comments = joinBytes(COMMENT_PACKET, 'vorbis', vorbisComments(options.tags), FRAMING_BIT);
  const file = new Appender(sink);
  let sequence = 0;

  function appendPage(page: OggPage): void {
    file.append(pageBytes(page, STREAM_SERIAL, sequence++));
  }

  function append(encoded: Uint8Array): void {
    for (const page of splitPages(encoded)) {
      // The second page has the comments and then the codebooks.
      if (sequence === 1) [...headerPages([comments, packetsOn(page)[1]])].forEach(appendPage);
      else appendPage(page);
    }
  }

  return {
    ceiling: CEILING,
    write(block) {
      const floats = block.map((samples) =>
        samples instanceof Float32Array ? samples : new Float32Array(samples),
      );
      append(encoder.encode(order?.map((channel) => floats[channel]) ?? floats));
    },
    finish: () => append(encoder.finalize()),
  };
}
