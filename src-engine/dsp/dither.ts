import type { Frames } from '#engine/quantities.ts';

/** A run of zeros this long is a pause, and no longer a quiet sound passing through zero. */
export const SILENCE_FRAMES: Frames = 1024;

/** A 32-bit float has no bits to lose below this depth. */
const MAX_DITHERED_BITS = 24;

type Samples = Float32Array | Float64Array;

export interface QuantizerOptions {
  bits: number;
  dither: boolean;
  /** Equal seeds give equal noise. Each channel needs its own, or the noise gathers in the centre. */
  seed: number;
}

/**
 * Rounds one channel to integers. Dither is triangular noise of ±1 step, which makes the error's mean and
 * power independent of the signal. It starts at the first sample that lies between two steps and stops in a
 * pause, so audio that already fits the depth passes exactly. How the stream is cut makes no difference.
 */
export class Quantizer {
  readonly #fullScale: number;
  readonly #mayDither: boolean;
  #noiseState: number;
  /** Dither is on while this is above 0. */
  #zerosUntilPause = 0;

  constructor({ bits, dither, seed }: QuantizerOptions) {
    this.#fullScale = 2 ** (bits - 1);
    this.#mayDither = dither && bits <= MAX_DITHERED_BITS;
    this.#noiseState = Math.imul(2 * seed + 1, 0x9e3779b1);
  }

  /** Sample n goes to `target[offset + n * stride]`. Samples must lie within ±1. */
  quantize(samples: Samples, target: Int32Array, offset = 0, stride = 1): void {
    if (!this.#mayDither) return this.#round(samples, target, offset, stride);
    for (let frame = 0; frame < samples.length;) {
      frame =
        this.#zerosUntilPause > 0
          ? this.#ditherUntilPause(samples, frame, target, offset, stride)
          : this.#copyWhileExact(samples, frame, target, offset, stride);
    }
  }

  #round(samples: Samples, target: Int32Array, offset: number, stride: number): void {
    const fullScale = this.#fullScale;
    const frames = samples.length;
    for (let frame = 0; frame < frames; frame++) {
      const step = Math.floor(samples[frame] * fullScale + 0.5);
      target[offset + frame * stride] = step < fullScale ? step : fullScale - 1;
    }
  }

  #copyWhileExact(
    samples: Samples,
    start: Frames,
    target: Int32Array,
    offset: number,
    stride: number,
  ): Frames {
    const fullScale = this.#fullScale;
    const highest = (fullScale - 1) | 0;
    const end = samples.length;
    for (let frame = start, index = offset + start * stride; frame < end; frame++, index += stride) {
      const exact = samples[frame] * fullScale;
      const step = exact | 0;
      if (step !== exact) {
        this.#zerosUntilPause = SILENCE_FRAMES;
        return frame;
      }
      target[index] = step > highest ? highest : step;
    }
    return end;
  }

  #ditherUntilPause(
    samples: Samples,
    start: Frames,
    target: Int32Array,
    offset: number,
    stride: number,
  ): Frames {
    const fullScale = this.#fullScale;
    const highest = (fullScale - 1) | 0;
    const lowest = -fullScale | 0;
    const end = samples.length;
    let state = this.#noiseState | 0;
    let zerosLeft = this.#zerosUntilPause;
    let frame = start;
    for (let index = offset + start * stride; frame < end && zerosLeft > 0; frame++, index += stride) {
      // Marsaglia's xorshift. The halves of its word are the two uniform values that make a triangle.
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const noise = ((state >>> 16) - (state & 0xffff)) / 0x10000;
      const sample = samples[frame];
      const step = Math.floor(sample * fullScale + noise + 0.5) | 0;
      target[index] = step > highest ? highest : step < lowest ? lowest : step;
      zerosLeft = sample === 0 ? zerosLeft - 1 : SILENCE_FRAMES;
    }
    this.#noiseState = state;
    this.#zerosUntilPause = zerosLeft;
    return frame;
  }
}
