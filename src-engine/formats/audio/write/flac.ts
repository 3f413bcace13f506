import Flac, { type StreamMetadata } from 'libflacjs/dist/libflac.js';
import { InputError } from '#engine/errors.ts';
import type { Frames } from '#engine/quantities.ts';
import type { ByteSink } from '../../byte-streams.ts';
import type { WriteOptions } from '../types.ts';
import { bigEndian, type BytePart, joinBytes, zeros } from './bytes.ts';
import { Appender, type Encoder } from './encoder.ts';
import { integerInterleaver } from './interleaved-integers.ts';
import { vorbisComments } from './tags.ts';

/** The reference encoder's default. */
const COMPRESSION_LEVEL = 5;
const STREAM_INFO = 0;
const STREAM_INFO_BYTES = 34;
const VORBIS_COMMENT = 4;
const LAST_BLOCK = 0x80;
const MAX_BLOCK_BYTES = 2 ** 24 - 1;

function metadataBlock(type: number, body: Uint8Array): BytePart {
  return [Uint8Array.of(type), bigEndian(3, body.length), body];
}

/** `frames` is our own count, since libflacjs hands over only 32 bits of the library's. */
function streamInfo(info: StreamMetadata, frames: Frames): Uint8Array {
  // 20 bits of rate, 3 of channels, 5 of depth, and then 36 of length.
  const layout = info.sampleRate * 2 ** 8 + (info.channels - 1) * 2 ** 5 + (info.bitsPerSample - 1);
  return joinBytes(
    bigEndian(2, info.min_blocksize),
    bigEndian(2, info.max_blocksize),
    bigEndian(3, frames > 0 ? info.min_framesize : 0),
    bigEndian(3, info.max_framesize),
    bigEndian(4, layout * 2 ** 4 + Math.floor(frames / 2 ** 32)),
    bigEndian(4, frames),
    Uint8Array.from(info.md5sum.match(/../g) ?? [], (pair) => parseInt(pair, 16)),
  );
}

/** libFLAC makes the frames. The metadata is ours, since this build of it cannot go back to complete any. */
export async function openFlac(sink: ByteSink, options: WriteOptions): Promise<Encoder> {
  const comments = vorbisComments(options.tags);
  if (comments.length > MAX_BLOCK_BYTES) throw new InputError('FLAC holds at most 16 MB of tags');
  const header = (info: Uint8Array): Uint8Array =>
    joinBytes('fLaC', metadataBlock(STREAM_INFO, info), metadataBlock(VORBIS_COMMENT | LAST_BLOCK, comments));
  const file = new Appender(sink);
  file.append(header(zeros(STREAM_INFO_BYTES)));

  if (!Flac.isReady()) await new Promise((resolve) => Flac.on('ready', resolve));
  const { sampleRate, channels, depth } = options;
  const encoder = Flac.create_libflac_encoder(
    sampleRate,
    channels,
    parseInt(depth),
    COMPRESSION_LEVEL,
    0,
    false,
  );
  // Frames wait here because libflacjs would swallow an error from the sink, such as a full disk.
  const pending: Uint8Array[] = [];
  let finalInfo: StreamMetadata | undefined;
  const status = Flac.init_encoder_stream(
    encoder,
    (bytes, _size, frames) => {
      if (frames > 0) pending.push(bytes);
    },
    (info) => (finalInfo = info),
  );
  if (status !== 0) {
    Flac.FLAC__stream_encoder_delete(encoder);
    throw new Error(`the FLAC encoder did not start (status ${status})`);
  }
  const failure = (): Error =>
    new Error(`the FLAC encoder failed (state ${Flac.FLAC__stream_encoder_get_state(encoder)})`);
  const toIntegers = integerInterleaver(options);

  return {
    ceiling: 1,
    write(block) {
      if (!Flac.FLAC__stream_encoder_process_interleaved(encoder, toIntegers(block), block[0].length))
        throw failure();
      file.append(joinBytes(pending.splice(0)));
    },
    finish(frames) {
      if (!Flac.FLAC__stream_encoder_finish(encoder) || !finalInfo) throw failure();
      file.append(joinBytes(pending.splice(0)));
      sink.write(0, header(streamInfo(finalInfo, frames)));
    },
    close: () => Flac.FLAC__stream_encoder_delete(encoder),
  };
}
