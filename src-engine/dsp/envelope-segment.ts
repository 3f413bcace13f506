import type { Frames } from '#engine/quantities.ts';

/** One stage of an envelope: a move from a level towards a target, which arrives exactly on time. */
export class EnvelopeSegment {
  from = 0;
  /** From 0 to 1. */
  progress = 0;
  /** An exponential move covers so many time constants. At 0 it is a straight line. */
  curvature = 0;
  /** The exponential, as a product so that a frame costs no call to `exp`. */
  remainder = 1;
  step = NaN;
  ratio = 1;
  scale = 1;

  get hasArrived(): boolean {
    // A sum of equal steps may fall short of 1 by a rounding error.
    return this.progress > 1 - 1e-9;
  }

  start(from: number, curvature: number): void {
    this.from = from;
    this.progress = 0;
    this.curvature = curvature;
    this.remainder = 1;
    this.step = NaN;
    this.scale = 1 / -Math.expm1(-curvature);
  }

  /** The level one frame later. The target and the length may change on the way. */
  next(target: number, frames: Frames): number {
    const step = 1 / Math.max(frames, 1);
    if (step !== this.step) {
      this.step = step;
      this.ratio = Math.exp(-this.curvature * step);
    }
    this.progress += step;
    if (this.hasArrived) return target;
    this.remainder *= this.ratio;
    const share = this.curvature === 0 ? this.progress : (1 - this.remainder) * this.scale;
    return this.from + (target - this.from) * share;
  }
}
