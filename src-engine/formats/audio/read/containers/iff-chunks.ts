import { type Endianness, Fields } from '../fields.ts';
import type { ByteRange, Input } from '../input.ts';

/** Room for a label, a note and a length for every cue point. */
const MAX_CHUNKS = 100_000;

/** The range is that of the body, as declared: it may pass the end of the file. */
export interface Chunk extends ByteRange {
  id: string;
}

function isChunkAt(input: Input, position: number): boolean {
  return position + 8 <= input.size && /^\w[ -~]{3}$|^\(c\) $/.test(input.ascii(position, 4));
}

/** The chunks of a RIFF or IFF list. `mend` may correct a chunk whose declared size is wrong. */
export function readChunks(
  input: Input,
  { start, end }: ByteRange,
  endianness: Endianness,
  mend: (chunk: Chunk) => Chunk = (chunk) => chunk,
): Chunk[] {
  const chunks: Chunk[] = [];
  for (let position = start; position + 8 <= Math.min(end, input.size) && chunks.length < MAX_CHUNKS;) {
    const header = new Fields(input.peek(position, 8), endianness);
    const chunk = mend({ id: header.fourCc(), start: position + 8, end: position + 8 + header.u32() });
    chunks.push(chunk);
    position = chunk.end;
    // Some programs leave out the byte that pads an odd size; others fill it with whatever is at hand.
    if ((chunk.end - chunk.start) % 2 === 1 && !lacksPad(input, position, endianness)) position++;
  }
  return chunks;
}

function lacksPad(input: Input, position: number, endianness: Endianness): boolean {
  const fits = (at: number): boolean =>
    isChunkAt(input, at) && at + 8 + new Fields(input.peek(at + 4, 4), endianness).u32() <= input.size;
  return (
    isChunkAt(input, position) && !fits(position + 1) && (fits(position) || isAudioChunk(input, position))
  );
}

function isAudioChunk(input: Input, position: number): boolean {
  return ['data', 'SSND'].includes(input.ascii(position, 4));
}

/**
 * Where the audio chunk really ends. A program that writes to a pipe puts a placeholder for its size,
 * one that crashes leaves an early size, and one that ignores the 4 GB limit lets the size wrap.
 */
export function mendAudioChunk(input: Input, chunk: Chunk): Chunk {
  const [size, following] = [chunk.end - chunk.start, input.size - chunk.end];
  const toEnd = { ...chunk, end: input.size };
  if (following < 0) {
    const isPlaceholder = size === 0xffffffff || (size >= 0x7effff00 && size <= 0x80000000 && isRound(size));
    return isPlaceholder ? toEnd : chunk;
  }
  if (following >= 2 ** 32) return { ...chunk, end: chunk.end + following - (following % 2 ** 32) };
  if (size === 0xffffffff) return toEnd;
  if (
    following <= size ||
    isFollowedByMetadata(input, chunk.end) ||
    isFollowedByMetadata(input, chunk.end + 1)
  ) {
    return chunk;
  }
  if (size > 8) {
    if (following < 4096) return chunk;
    input.warn('its header gives too short a length, so it was read to the end of the file');
  }
  return toEnd;
}

/** Placeholders lie just under 2 GiB, or near 0x7f000000 in SoX's AIFF, rounded to whole frames. */
function isRound(size: number): boolean {
  return size >= 0x7ffe0000 || Math.abs(size - 0x7f000000) <= 0x100;
}

function isFollowedByMetadata(input: Input, position: number): boolean {
  if (/^(ID3|TAG|APETAGEX)/.test(input.ascii(position, 8))) return true;
  if (!isChunkAt(input, position)) return false;
  const size = input.copy(position + 4, 4);
  return Math.min(new Fields(size, 'little').u32(), new Fields(size, 'big').u32()) <= input.size - position;
}
