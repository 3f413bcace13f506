/** Reads high bit first. Past the end it gives zeros, so check `isOverrun` when done. */
export class BitReader {
  position: number;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, position = 0) {
    this.#bytes = bytes;
    this.position = position;
  }

  get isOverrun(): boolean {
    return this.position > 8 * this.#bytes.length;
  }

  /** The coming bits at the top of a word. At least 25 of them are valid. */
  peek(): number {
    const [bytes, at] = [this.#bytes, this.position >>> 3];
    const word =
      at + 4 <= bytes.length
        ? (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]
        : this.#lastWord(at);
    return word << (this.position & 7);
  }

  /** Up to 49 bits. */
  unsigned(count: number): number {
    if (count > 25) return this.unsigned(count - 24) * 2 ** 24 + this.unsigned(24);
    const value = count === 0 ? 0 : this.peek() >>> (32 - count);
    this.position += count;
    return value;
  }

  signed(count: number): number {
    if (count > 25) return this.signed(count - 24) * 2 ** 24 + this.unsigned(24);
    const value = count === 0 ? 0 : this.peek() >> (32 - count);
    this.position += count;
    return value;
  }

  /** Counts the zeros before the next one, and passes that too. */
  unary(): number {
    for (let count = 0; ; count += 25) {
      const zeros = Math.clz32(this.peek());
      this.position += Math.min(zeros + 1, 25);
      if (zeros < 25 || this.isOverrun) return count + zeros;
    }
  }

  alignToByte(): void {
    this.position += -this.position & 7;
  }

  #lastWord(at: number): number {
    let word = 0;
    for (let byte = at; byte < at + 4; byte++)
      word = (word << 8) | (byte < this.#bytes.length ? this.#bytes[byte] : 0);
    return word;
  }
}
