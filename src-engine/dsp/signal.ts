import type { Kernels } from '#engine/kernels/generated/module.ts';
import type { Frames } from '#engine/quantities.ts';

/** What a signal holds, and so the most that a unit is asked to process at once. */
export const QUANTUM: Frames = 256;
/** The same where nobody is waiting to hear it. It spreads the cost of calling each unit. */
export const LONG_QUANTUM: Frames = 1024;

/**
 * One channel of one block, in the kernels' memory. A signal that stands still is kept as a number, so
 * that arithmetic on it costs nothing and a frequency keeps its 64 bits.
 */
export class Signal {
  /** The value of a steady signal, and NaN for one that varies. */
  level = 0;
  readonly kernels: Kernels;
  readonly #samples: Float32Array;
  readonly #address: number;
  #filledWith = NaN;

  constructor(kernels: Kernels, samples: Float32Array) {
    this.kernels = kernels;
    this.#samples = samples;
    this.#address = samples.byteOffset;
  }

  get isSteady(): boolean {
    return !Number.isNaN(this.level);
  }

  hold(level: number): void {
    if (Number.isNaN(level)) this.write().fill(level);
    else this.level = level;
  }

  read(): Float32Array {
    if (this.isSteady && this.#filledWith !== this.level) this.#samples.fill((this.#filledWith = this.level));
    return this.#samples;
  }

  write(): Float32Array {
    this.level = this.#filledWith = NaN;
    return this.#samples;
  }

  /** Its samples, to be changed where they lie. */
  modify(): Float32Array {
    this.read();
    return this.write();
  }

  /** `read`, for a kernel. */
  readAddress(): number {
    this.read();
    return this.#address;
  }

  /** `write`, for a kernel. If the kernel also reads this signal, ask for that address first. */
  writeAddress(): number {
    this.write();
    return this.#address;
  }

  at(frame: Frames): number {
    return this.isSteady ? this.level : this.#samples[frame];
  }

  /** NaN if any sample is. */
  peak(frames: Frames): number {
    return this.isSteady ? Math.abs(this.level) : this.kernels.peakMagnitude(this.#address, frames);
  }

  // Unless it is said otherwise, any operand of the following may be the signal itself.

  setCopy(source: Signal, frames: Frames): void {
    this.setScaled(source, 1, 0, frames);
  }

  setScaled(source: Signal, gain: number, offset: number, frames: Frames): void {
    if (source.isSteady) this.hold(source.level * gain + offset);
    else if (gain === 0) this.hold(offset);
    else if (source === this && gain === 1 && offset === 0) return;
    else this.kernels.scaleArray(this.writeAddress(), source.#address, gain, offset, frames);
  }

  setSum(a: Signal, b: Signal, frames: Frames): void {
    if (a.isSteady) this.setScaled(b, 1, a.level, frames);
    else if (b.isSteady) this.setScaled(a, 1, b.level, frames);
    else this.kernels.addArrays(this.writeAddress(), a.#address, b.#address, frames);
  }

  /** `a` + `gain` · `b` */
  setScaledSum(a: Signal, b: Signal, gain: number, frames: Frames): void {
    if (a.isSteady) this.setScaled(b, gain, a.level, frames);
    else if (b.isSteady) this.setScaled(a, 1, gain * b.level, frames);
    else this.kernels.addScaledArray(this.writeAddress(), a.#address, b.#address, gain, frames);
  }

  setProduct(a: Signal, b: Signal, frames: Frames): void {
    if (a.isSteady) this.setScaled(b, a.level, 0, frames);
    else if (b.isSteady) this.setScaled(a, b.level, 0, frames);
    else this.kernels.multiplyArrays(this.writeAddress(), a.#address, b.#address, frames);
  }

  /** From `a` at a share of 0 to `b` at 1. Only `b` may be the signal itself. */
  setBlend(a: Signal, b: Signal, share: Signal, frames: Frames): void {
    if (share.level === 1) return this.setCopy(b, frames);
    this.setScaledSum(b, a, -1, frames);
    this.setProduct(this, share, frames);
    this.setSum(this, a, frames);
  }

  setClamped(source: Signal, min: number, max: number, frames: Frames): void {
    if (source.isSteady) this.hold(Math.min(Math.max(source.level, min), max));
    else this.kernels.clampArray(this.writeAddress(), source.#address, min, max, frames);
  }

  /** The sine of phases that are given in cycles. */
  setSine(phases: Signal, frames: Frames, amplitude = 1): void {
    const source = phases.readAddress();
    this.kernels.sineOfPhases(this.writeAddress(), source, amplitude, frames);
  }

  setMapped(source: Signal, map: (value: number) => number, frames: Frames): void {
    if (source.isSteady) return this.hold(map(source.level));
    const input = source.#samples;
    const output = this.write();
    for (let frame = 0; frame < frames; frame++) output[frame] = map(input[frame]);
  }
}

export type StereoSignal = readonly [left: Signal, right: Signal];
