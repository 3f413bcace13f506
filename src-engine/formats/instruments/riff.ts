import { InputError } from '#engine/errors.ts';
import type { ByteSource } from '../byte-streams.ts';

/** The forms of a `.wlinstrument` and of a SoundFont. */
export const [INSTRUMENT_FORM, SOUNDFONT_FORM] = ['WLIN', 'sfbk'];

export interface RiffChunk {
  /** For a list, that of its content. */
  id: string;
  start: number;
  size: number;
}

export function textIn(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return String.fromCharCode(...bytes.subarray(0, end < 0 ? undefined : end)).trim();
}

export function bytesOfChunk(
  file: ByteSource,
  { start, size }: Omit<RiffChunk, 'id'>,
): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(size);
  file.read(start, bytes);
  return bytes;
}

/** What kind of RIFF file it is, or null if it is none. */
export function riffFormOf(file: ByteSource): string | null {
  const head = bytesOfChunk(file, { start: 0, size: 12 });
  return textIn(head.subarray(0, 4)) === 'RIFF' ? textIn(head.subarray(8)) : null;
}

/** Those of a list, or else of the file. An instrument is of no use unless it is whole. */
export function* riffChunks(
  file: ByteSource,
  { start, size } = { start: 12, size: file.size - 12 },
): Generator<RiffChunk> {
  for (let at = start; at + 8 <= start + size;) {
    const head = bytesOfChunk(file, { start: at, size: 12 });
    const [id, length] = [textIn(head.subarray(0, 4)), new DataView(head.buffer).getUint32(4, true)];
    if (id === '') return;
    if (at + 8 + length > start + size) throw new InputError('it is cut off or damaged');
    yield id === 'LIST' && length >= 4
      ? { id: textIn(head.subarray(8)), start: at + 12, size: length - 4 }
      : { id, start: at + 8, size: length };
    at += 8 + length + (length & 1);
  }
}

/** The first of each of these ids. It reads no further once it has them all, since junk may follow. */
export function findChunks(chunks: Iterable<RiffChunk>, ids: readonly string[]): Map<string, RiffChunk> {
  const found = new Map<string, RiffChunk>();
  for (const chunk of chunks) {
    if (ids.includes(chunk.id) && !found.has(chunk.id)) found.set(chunk.id, chunk);
    if (found.size === ids.length) break;
  }
  return found;
}
