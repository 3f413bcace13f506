import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { Signal, StereoSignal } from './signal.ts';

/** Longer than a cycle of the lowest note, so that a steady tone gets a steady gain. */
const HOLD: Seconds = 0.05;
const RELEASE: Seconds = 0.2;

/** A limiter with no delay: the gain drops within the very sample that would pass the ceiling. */
export class PeakGuard {
  gain = 1;
  holdLeft: Frames = 0;
  readonly holdFrames: Frames;
  readonly recovery: number;

  constructor(sampleRate: Hertz) {
    this.holdFrames = HOLD * sampleRate;
    this.recovery = Math.exp(1 / (RELEASE * sampleRate));
  }

  limit([left, right]: StereoSignal, ceiling: Signal, frames: Frames): void {
    if (this.gain === 1 && Math.max(left.peak(frames), right.peak(frames)) <= ceiling.level) return;
    const [lefts, rights] = [left.modify(), right.modify()];
    for (let frame = 0; frame < frames; frame++) {
      if (--this.holdLeft < 0) this.gain = Math.min(1, this.gain * this.recovery);
      const allowed = ceiling.at(frame) / Math.max(Math.abs(lefts[frame]), Math.abs(rights[frame]));
      // A peak that comes close renews the hold too, as the samples of a tone seldom meet its crest.
      if (allowed < 1.01 * this.gain) this.holdLeft = this.holdFrames;
      this.gain = Math.min(this.gain, allowed);
      lefts[frame] *= this.gain;
      rights[frame] *= this.gain;
    }
  }
}
