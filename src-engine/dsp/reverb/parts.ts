import type { Frames, Hertz } from '#engine/quantities.ts';
import { DelayLine } from '../delay-line.ts';

/**
 * A network of delays. Every delay in it, those inside all-passes too, loses the same share of level a
 * frame. The response is then that of a lossless network times one exponential, whose time is exact.
 */
export interface Tank {
  /** `kept` is the level that is left after one frame, and `dulling` is the pole of the low-passes in the loops. */
  tune(kept: number, dulling: number): void;
  /** In place, on the samples of two signals. `gain` is for the input. */
  run(left: Float32Array, right: Float32Array, start: Frames, end: Frames, gain: number): void;
  clear(): void;
}

export function framesOfMilliseconds(milliseconds: number, sampleRate: Hertz): Frames {
  return Math.max(1, Math.round((milliseconds * sampleRate) / 1000));
}

export class LossyDelay {
  readonly line: DelayLine;
  readonly frames: Frames;
  gain = 0;

  constructor(frames: Frames) {
    this.line = new DelayLine(frames);
    this.frames = frames;
  }

  tune(kept: number): void {
    this.gain = kept ** this.frames;
  }

  read(): number {
    return this.gain * this.line.tap(this.frames);
  }

  /** Uses the delay as a Schroeder all-pass. */
  diffuse(input: number, coefficient: number): number {
    const delayed = this.read();
    const fed = input - coefficient * delayed;
    this.line.write(fed);
    return delayed + coefficient * fed;
  }

  clear(): void {
    this.line.clear();
  }
}

/** A feedback comb with a low-pass in its loop. Its response has an energy of 1 whatever its decay. */
export class DampedComb extends LossyDelay {
  #dulled = 0;
  #dulling = 0;
  #scale = 0;

  override tune(kept: number, dulling = 0): void {
    super.tune(kept);
    this.#dulling = dulling;
    this.#scale = Math.sqrt(1 - this.gain ** 2);
  }

  step(input: number): number {
    const delayed = this.read();
    this.#dulled = delayed + this.#dulling * (this.#dulled - delayed) + TINY - TINY;
    this.line.write(input + this.#dulled);
    return this.#scale * delayed;
  }

  override clear(): void {
    super.clear();
    this.#dulled = 0;
  }
}

/** Adding it and taking it away again rounds what is far smaller to zero, with no branch. */
const TINY = 1e-9;
