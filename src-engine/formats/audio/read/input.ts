import type { ByteSource } from '#engine/formats/byte-streams.ts';

const WINDOW_BYTES = 1 << 17;

/** How far to look for the first frame of a stream. */
export const MAX_JUNK_BYTES = 1 << 20;
/** The most that one compressed packet may take. */
export const MAX_PACKET_BYTES = 1 << 24;

/** From `start` up to, and not including, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** The file being read: buffered access to its bytes, and the damage found in it so far. */
export class Input {
  readonly size: number;
  readonly warnings: string[] = [];
  readonly #source: ByteSource;
  #buffer = new Uint8Array(WINDOW_BYTES);
  #window = this.#buffer.subarray(0, 0);
  #windowStart = 0;

  constructor(source: ByteSource) {
    this.#source = source;
    this.size = source.size;
  }

  /** Valid until the next call. Shorter than `length` only at the end of the file. */
  peek(position: number, length: number): Uint8Array {
    const wanted = Math.min(length, this.size - position);
    if (position < 0 || !(wanted > 0)) return this.#window.subarray(0, 0);
    if (position < this.#windowStart || position + wanted > this.#windowStart + this.#window.length) {
      // Twice the request, so that a caller who looks far ahead and moves a little does not reload each time.
      if (2 * wanted > this.#buffer.length) this.#buffer = new Uint8Array(2 * wanted);
      this.#window = this.#buffer.subarray(0, this.#source.read(position, this.#buffer));
      this.#windowStart = position;
    }
    const offset = position - this.#windowStart;
    return this.#window.subarray(offset, offset + wanted);
  }

  copy(position: number, length: number): Uint8Array {
    return this.peek(position, length).slice();
  }

  /** One character a byte, for signatures. */
  ascii(position: number, length: number): string {
    return String.fromCharCode(...this.peek(position, length));
  }

  /** The first position in the range that holds `byte` and that `accept` takes, or -1. */
  find(byte: number, { start, end }: ByteRange, accept: (position: number) => boolean): number {
    for (let position = start; position < end;) {
      const bytes = this.peek(position, Math.min(4096, end - position));
      if (bytes.length === 0) break;
      const index = bytes.indexOf(byte);
      if (index >= 0 && accept(position + index)) return position + index;
      position += index < 0 ? bytes.length : index + 1;
    }
    return -1;
  }

  warn(cause: string): void {
    if (!this.warnings.includes(cause)) this.warnings.push(cause);
  }

  /** The part of a declared range that the file holds, with a warning if that is not all of it. */
  clip({ start, end }: ByteRange): ByteRange {
    if (end > this.size) this.warn(CUT_OFF);
    return { start: Math.min(start, this.size), end: Math.min(Math.max(start, end), this.size) };
  }
}

export const CUT_OFF = 'it is cut off, so its end is missing';
export const DAMAGED = 'parts of it are damaged and could not be decoded';
export const FORMAT_CHANGES = 'its format changes partway, so only the first part was read';
