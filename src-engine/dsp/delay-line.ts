import type { Frames } from '#engine/quantities.ts';
import { copyFrames } from './blocks.ts';
import { flushed } from './denormals.ts';
import { cubicBetween } from './interpolation.ts';
import { powerOfTwoAtLeast } from './real-fft.ts';

/** The points that interpolation needs beyond the longest delay. */
const MARGIN: Frames = 4;
/** Interpolation looks one frame ahead of the delay. */
export const SHORTEST_BETWEEN: Frames = 2;

/** Delays count back from the next sample to be written, so the last one written is at 1. */
export class DelayLine {
  readonly #samples: Float32Array;
  readonly #mask: number;
  #next = 0;
  #hasWrapped = false;

  constructor(longestDelay: Frames) {
    this.#samples = new Float32Array(powerOfTwoAtLeast(longestDelay + MARGIN));
    this.#mask = this.#samples.length - 1;
  }

  write(sample: number): void {
    this.#samples[this.#next] = flushed(sample);
    this.#next = (this.#next + 1) & this.#mask;
    if (this.#next === 0) this.#hasWrapped = true;
  }

  /** For a line without feedback: `write` and then `tap` on each frame. The line must be a block longer than the delay. */
  delayBlock(source: Float32Array, delay: Frames, result: Float32Array, frames: Frames): void {
    const samples = this.#samples;
    const from = (this.#next + 1 - delay) & this.#mask;
    const written = Math.min(frames, samples.length - this.#next);
    copyFrames(source, 0, samples, this.#next, written);
    copyFrames(source, written, samples, 0, frames - written);
    this.#hasWrapped ||= this.#next + frames >= samples.length;
    this.#next = (this.#next + frames) & this.#mask;
    const read = Math.min(frames, samples.length - from);
    copyFrames(samples, from, result, 0, read);
    copyFrames(samples, 0, result, read, frames - read);
  }

  /** A whole number of frames, from 1. */
  tap(delay: Frames): number {
    return this.#samples[(this.#next - delay) & this.#mask];
  }

  /** Any number of frames, from `SHORTEST_BETWEEN`. */
  tapBetween(delay: number): number {
    const whole = Math.floor(delay);
    const samples = this.#samples;
    const mask = this.#mask;
    const at = this.#next - whole;
    return cubicBetween(
      samples[(at + 1) & mask],
      samples[at & mask],
      samples[(at - 1) & mask],
      samples[(at - 2) & mask],
      delay - whole,
    );
  }

  clear(): void {
    this.#samples.fill(0, 0, this.#hasWrapped ? undefined : this.#next);
    this.#next = 0;
    this.#hasWrapped = false;
  }
}
