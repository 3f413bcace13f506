import type { Frames } from '#engine/quantities.ts';
import { LONG_QUANTUM } from '../signal.ts';

export interface Line {
  readonly frames: Frames;
  /** Of its head from that of the set. */
  readonly offset: Frames;
  /** Its loss from end to end. */
  gain: number;
}

/**
 * Delay lines that lie end to end and slide along one array of twice their length, so that no block wraps
 * and kernels can take any stretch of them.
 */
export class SlidingLines {
  readonly all: Line[];
  readonly #samples: Float32Array;
  readonly #address: number;
  readonly #span: Frames;
  #position: Frames = 0;

  /** Each line can be read `spare` frames further back than its length. */
  constructor(lengths: readonly Frames[], spare: Frames, takeArray: (floats: number) => Float32Array) {
    let span = 0;
    this.all = lengths.map((frames) => {
      const offset = span + spare + frames;
      // A kernel writes up to a block and a vector ahead of the head.
      span = offset + LONG_QUANTUM + 4;
      return { frames, offset, gain: 0 };
    });
    this.#span = span;
    this.#samples = takeArray(2 * span);
    this.#address = this.#samples.byteOffset;
  }

  /** The address at which the next block is written. */
  headOf({ offset }: Line): number {
    return this.#address + 4 * (this.#position + offset);
  }

  advance(frames: Frames): void {
    this.#position += frames;
    if (this.#position <= this.#span) return;
    this.#samples.copyWithin(0, this.#position);
    this.#position = 0;
  }

  clear(): void {
    this.#samples.fill(0, 0, this.#span);
    this.#position = 0;
  }
}
