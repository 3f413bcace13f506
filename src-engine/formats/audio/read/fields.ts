import { InputError } from '#engine/errors.ts';
import { decodeText } from '#engine/formats/text.ts';
import type { ByteRange, Input } from './input.ts';

export type Endianness = 'little' | 'big';

export function damagedHeader(): InputError {
  return new InputError('its header is damaged or cut off');
}

/** Reads the fields of a header in order. Reading past the end is an InputError. */
export class Fields {
  position = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #little: boolean;

  constructor(bytes: Uint8Array, endianness: Endianness = 'big') {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#little = endianness === 'little';
  }

  /** At most `limit` bytes of the range, since a header may declare any size. */
  static of(
    input: Input,
    { start, end }: ByteRange,
    endianness: Endianness = 'big',
    limit = 1 << 20,
  ): Fields {
    return new Fields(input.copy(start, Math.min(end - start, limit)), endianness);
  }

  get remaining(): number {
    return this.#bytes.length - this.position;
  }

  skip(length: number): this {
    this.#take(length);
    return this;
  }

  u8(): number {
    return this.#bytes[this.#take(1)];
  }

  u16(): number {
    return this.#view.getUint16(this.#take(2), this.#little);
  }

  i16(): number {
    return this.#view.getInt16(this.#take(2), this.#little);
  }

  u32(): number {
    return this.#view.getUint32(this.#take(4), this.#little);
  }

  i32(): number {
    return this.#view.getInt32(this.#take(4), this.#little);
  }

  /** Exact up to 2^53. */
  i64(): number {
    return Number(this.#view.getBigInt64(this.#take(8), this.#little));
  }

  f64(): number {
    return this.#view.getFloat64(this.#take(8), this.#little);
  }

  /** Seven bits a byte, high ones first. The top bit says that another byte follows. */
  base128(): number {
    for (let value = 0; ;) {
      const byte = this.u8();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
  }

  bytes(length: number): Uint8Array {
    return this.#bytes.subarray(this.#take(length), this.position);
  }

  fourCc(): string {
    return String.fromCharCode(...this.bytes(4));
  }

  /** Ends at the first zero byte, if there is one. */
  text(length: number): string {
    const bytes = this.bytes(length);
    const end = bytes.indexOf(0);
    return decodeText(end < 0 ? bytes : bytes.subarray(0, end)).trim();
  }

  #take(length: number): number {
    if (length < 0 || length > this.remaining) throw damagedHeader();
    this.position += length;
    return this.position - length;
  }
}
