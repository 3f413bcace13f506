import { Fields } from '../fields.ts';
import type { ByteRange, Input } from '../input.ts';

/** The range is that of the body, as far as its parent holds it. */
export interface Box extends ByteRange {
  type: string;
}

export function* boxesIn(input: Input, { start, end }: ByteRange, type?: string): Generator<Box> {
  for (let position = start; position + 8 <= end;) {
    const header = new Fields(input.peek(position, 16));
    const [shortSize, found] = [header.u32(), header.fourCc()];
    const size = shortSize === 1 && header.remaining >= 8 ? header.i64() : shortSize || end - position;
    if (size < header.position) return;
    const box = { type: found, start: position + header.position, end: Math.min(position + size, end) };
    if (type === undefined || found === type) yield box;
    position += size;
  }
}

export function findBox(input: Input, parent: ByteRange, ...path: string[]): Box | undefined {
  const [type, ...rest] = path;
  const [child]: Iterable<Box | undefined> = boxesIn(input, parent, type);
  return child && rest.length > 0 ? findBox(input, child, ...rest) : child;
}

/** The start of a box's body: enough for any box that is not a table. */
export function fieldsOf(input: Input, box: ByteRange): Fields {
  return Fields.of(input, box, 'big', 4096);
}

export function after(box: ByteRange, bytes: number): ByteRange {
  return { start: box.start + bytes, end: box.end };
}

/** The field after the two dates of `mvhd` and `mdhd` (the time scale) or `tkhd` (the track's id). */
export function fieldAfterDates(input: Input, box: Box | undefined): number {
  if (!box) return 0;
  const fields = fieldsOf(input, box);
  return fields.skip(fields.u8() === 1 ? 19 : 11).u32();
}
