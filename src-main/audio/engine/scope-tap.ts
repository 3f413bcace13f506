import type { Frames } from '#engine/quantities.ts';

/** More than passes between two reports at any usual rate. */
const CAPACITY: Frames = 32_768;

/** Gathers samples for a display between two reports. What does not fit is dropped. */
export class ScopeTap {
  readonly #samples = new Float32Array(CAPACITY);
  #frames: Frames = 0;

  /** Adds the mean of the two. */
  add(left: Float32Array, right: Float32Array, frames: Frames): void {
    const count = Math.min(frames, CAPACITY - this.#frames);
    for (let frame = 0; frame < count; frame++)
      this.#samples[this.#frames++] = (left[frame] + right[frame]) / 2;
  }

  /** The bytes of 32-bit floats, or null if there are none. */
  take(): Uint8Array | null {
    const frames = this.#frames;
    this.#frames = 0;
    return frames === 0 ? null : new Uint8Array(this.#samples.slice(0, frames).buffer);
  }
}
