import type { ByteSink } from '../../byte-streams.ts';
import type { SampleDepth, Tags, WriteOptions } from '../types.ts';
import { bigEndian, joinBytes, MAX_UINT32, zeros } from './bytes.ts';
import type { Encoder } from './encoder.ts';
import { openPcm } from './pcm.ts';
import { tagEntries, type TagKeys } from './tags.ts';

const ENCODINGS: Record<SampleDepth, number> = { '8': 2, '16': 3, '24': 4, '32': 5, '32f': 6, '64f': 7 };
const FIXED_HEADER_BYTES = 24;
const HEADER_ALIGNMENT = 8;
const UNKNOWN_SIZE = MAX_UINT32;

const ANNOTATION_KEYS: TagKeys = {
  title: 'Title',
  artist: 'Artist',
  album: 'Album',
  year: 'Year',
  track: 'Track',
  genre: 'Genre',
  comment: 'Comment',
};

/** AU has one free text. Tags go into it a line each as Key=text, the form in which ffmpeg looks for some of them. */
function annotation(tags: Tags | undefined): Uint8Array {
  const lines = tagEntries(tags, ANNOTATION_KEYS).map(
    ([key, text]) => `${key}=${text.replaceAll(/[\r\n]+/g, ' ')}`,
  );
  const text = joinBytes(lines.join('\n'));
  return joinBytes(text, zeros(HEADER_ALIGNMENT - (text.length % HEADER_ALIGNMENT)));
}

/** Past 4 GB the size is given as unknown, which readers take to mean the rest of the file. */
export function openAu(sink: ByteSink, options: WriteOptions): Encoder {
  const { depth, sampleRate, channels } = options;
  const text = annotation(options.tags);
  return openPcm(sink, options, {
    isLittleEndian: false,
    hasUnsignedBytes: false,
    padsToEvenLength: false,
    header(_frames, dataBytes) {
      const fields = [
        FIXED_HEADER_BYTES + text.length,
        Math.min(dataBytes, UNKNOWN_SIZE),
        ENCODINGS[depth],
        sampleRate,
        channels,
      ];
      return joinBytes(
        '.snd',
        fields.map((field) => bigEndian(4, field)),
        text,
      );
    },
  });
}
