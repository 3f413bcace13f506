import type { Input } from './input.ts';

/** The position after any ID3v2 tags that start at `start`. Taggers put them before every kind of file. */
export function skipId3(input: Input, start: number): number {
  let position = start;
  while (input.ascii(position, 3) === 'ID3') {
    const header = input.peek(position, 10);
    if (header.length < 10) break;
    const size = header.subarray(6).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
    const hasFooter = header[3] >= 4 && (header[5] & 0x10) !== 0;
    position += 10 + size + (hasFooter ? 10 : 0);
  }
  return position;
}
