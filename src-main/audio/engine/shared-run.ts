import type { Frames } from '#engine/quantities.ts';

/**
 * A frame count that one thread sets and another reads. Only its low 32 bits are shared, because
 * 64-bit atomics allocate; the reader restores the rest from a count that it knows to be near.
 */
export class SharedRun {
  readonly #cell: Int32Array;

  constructor(buffer: SharedArrayBuffer) {
    this.#cell = new Int32Array(buffer, 0, 1);
  }

  store(run: Frames): void {
    Atomics.store(this.#cell, 0, run | 0);
  }

  load(near: Frames): Frames {
    return near + ((Atomics.load(this.#cell, 0) - near) | 0);
  }
}
