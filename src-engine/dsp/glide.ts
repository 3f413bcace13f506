import type { Frames } from '#engine/quantities.ts';
import type { Signal } from './signal.ts';

/** A value that moves in a straight line to each new target, and starts at the first. */
export class Glide {
  target = NaN;
  step = 0;
  framesLeft: Frames = 0;

  get isMoving(): boolean {
    return this.framesLeft > 0;
  }

  jumpTo(target: number): void {
    this.target = target;
    this.framesLeft = 0;
  }

  moveTo(target: number, frames: Frames): void {
    if (target === this.target) return;
    const now = this.target - this.step * this.framesLeft;
    this.framesLeft = Number.isNaN(now) ? 0 : Math.round(frames);
    this.step = this.framesLeft > 0 ? (target - now) / this.framesLeft : 0;
    this.target = target;
  }

  render(signal: Signal, frames: Frames): void {
    if (!this.isMoving) return signal.hold(this.target);
    const samples = signal.write();
    for (let frame = 0; frame < frames; frame++) {
      if (this.isMoving) this.framesLeft--;
      samples[frame] = this.target - this.step * this.framesLeft;
    }
  }
}

/** Long enough for a knob or a controller to make no click, and too short to feel late. */
export const SMOOTHING_SECONDS = 0.02;
