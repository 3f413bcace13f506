import { TAG_NAMES, type Tags } from '../types.ts';
import { bigEndian, type BytePart, joinBytes, littleEndian, utf8, zeros } from './bytes.ts';

export type TagKeys = Record<keyof Tags, string>;

const ID3_FRAMES: TagKeys = {
  title: 'TIT2',
  artist: 'TPE1',
  album: 'TALB',
  year: 'TDRC',
  track: 'TRCK',
  genre: 'TCON',
  comment: 'COMM',
};
const ID3_UTF8 = Uint8Array.of(3);

const VORBIS_FIELDS: TagKeys = {
  title: 'TITLE',
  artist: 'ARTIST',
  album: 'ALBUM',
  year: 'DATE',
  track: 'TRACKNUMBER',
  genre: 'GENRE',
  comment: 'COMMENT',
};

/** Most formats would take a zero for the end of the text. */
export function withoutZeros(text: string): string {
  return text.replaceAll('\0', '');
}

/** The tags that have any text, each under the format's key for it. */
export function tagEntries(tags: Tags | undefined, keys: TagKeys): [key: string, text: string][] {
  return TAG_NAMES.flatMap((name): [string, string][] => {
    const text = withoutZeros(tags?.[name] ?? '');
    return text ? [[keys[name], text]] : [];
  });
}

/** Seven bits to a byte, so that no size looks like the start of an MPEG frame. */
function syncsafe(size: number): Uint8Array {
  return Uint8Array.of(21, 14, 7, 0).map((shift) => (size >> shift) & 0x7f);
}

/** An ID3v2.4 tag, or no bytes if there is nothing to say. */
export function id3Tag(tags: Tags | undefined): Uint8Array {
  const frames = joinBytes(
    tagEntries(tags, ID3_FRAMES).map(([id, text]) => {
      // A comment starts with its language, here unknown, and an empty description.
      const body = joinBytes(ID3_UTF8, id === ID3_FRAMES.comment ? 'XXX\0' : '', text);
      return [id, syncsafe(body.length), zeros(2), body];
    }),
  );
  if (frames.length === 0) return frames;
  return joinBytes('ID3', bigEndian(2, 0x0400), zeros(1), syncsafe(frames.length), frames);
}

/** The comment block of FLAC and Vorbis. */
export function vorbisComments(tags: Tags | undefined): Uint8Array {
  const counted = (text: string): BytePart => [littleEndian(4, utf8(text).length), text];
  const fields = tagEntries(tags, VORBIS_FIELDS).map(([key, text]) => counted(`${key}=${text}`));
  return joinBytes(counted('Waveloom'), littleEndian(4, fields.length), fields);
}
