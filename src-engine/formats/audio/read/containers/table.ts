import { Fields } from '../fields.ts';
import type { ByteRange, Input } from '../input.ts';

const PAGE_BYTES = 1 << 14;
const MAX_ENTRY_BYTES = 32;

/** A big-endian index, read a page at a time: that of a long recording runs to many megabytes. */
export class Table {
  readonly #input: Input;
  readonly #end: number;
  #page = new Fields(new Uint8Array(0));
  #pageEnd: number;

  constructor(input: Input, { start, end }: ByteRange) {
    this.#input = input;
    this.#pageEnd = start;
    this.#end = Math.min(end, input.size);
  }

  get hasMore(): boolean {
    return this.#page.remaining > 0 || this.#pageEnd < this.#end;
  }

  /** Fields from which to read one entry. */
  next(): Fields {
    if (this.#page.remaining < MAX_ENTRY_BYTES && this.#pageEnd < this.#end) {
      const start = this.#pageEnd - this.#page.remaining;
      this.#pageEnd = Math.min(start + PAGE_BYTES, this.#end);
      this.#page = Fields.of(this.#input, { start, end: this.#pageEnd });
    }
    return this.#page;
  }
}
