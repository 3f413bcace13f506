/** Pieces of a header. A string stands for its UTF-8. */
export type BytePart = Uint8Array | string | readonly BytePart[];

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function zeros(length: number): Uint8Array {
  return new Uint8Array(length);
}

function flatten(part: BytePart): Uint8Array[] {
  if (typeof part === 'string') return [utf8(part)];
  return part instanceof Uint8Array ? [part] : part.flatMap(flatten);
}

function lengthOf(pieces: Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

export function joinBytes(...parts: BytePart[]): Uint8Array {
  const pieces = flatten(parts);
  const whole = zeros(lengthOf(pieces));
  let position = 0;
  for (const piece of pieces) {
    whole.set(piece, position);
    position += piece.length;
  }
  return whole;
}

/** An unsigned integer of up to 53 bits, in `size` bytes. */
export function littleEndian(size: number, value: number): Uint8Array {
  return zeros(size).map((_, index) => Math.floor(value / 256 ** index) % 256);
}

export function bigEndian(size: number, value: number): Uint8Array {
  return littleEndian(size, value).reverse();
}

/** A chunk of RIFF or, if big-endian, of AIFF. The byte that pads it to an even length is not counted. */
export function chunk(encodeSize: typeof littleEndian, id: string, ...parts: BytePart[]): Uint8Array {
  const size = lengthOf(flatten(parts));
  return joinBytes(id, encodeSize(4, size), parts, zeros(size % 2));
}

export const MAX_UINT32 = 0xffff_ffff;
