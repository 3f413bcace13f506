import { Glide } from '#engine/dsp/glide.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import { type Curve, pointsUpTo } from '#engine/project/curve.ts';
import type { Frames } from '#engine/quantities.ts';
import { type NumberParameter, travelOf, unroundedValueAt } from '#engine/units/parameter.ts';

/** A parameter's course along the timeline. */
export interface Automation {
  parameter: NumberParameter;
  points: Curve;
}

function renderCurve({ parameter, points }: Automation, start: Frames, signal: Signal, frames: Frames): void {
  for (let done = 0, next = pointsUpTo(points, start); done < frames; next++) {
    const [before, after] = [points[Math.max(0, next - 1)], points[Math.min(points.length - 1, next)]];
    const until = next < points.length ? Math.min(frames, after.frame - start) : frames;
    if (before.value === after.value && done === 0 && until === frames) return signal.hold(before.value);

    const samples = signal.write();
    const from = travelOf(parameter, before.value);
    const slope =
      before.value === after.value
        ? 0
        : (travelOf(parameter, after.value) - from) / (after.frame - before.frame);
    for (; done < until; done++)
      samples[done] =
        slope === 0
          ? before.value
          : unroundedValueAt(parameter, from + slope * (start + done - before.frame));
  }
}

/** The value of a port without a cable, as a signal. It ramps over any jump: a turn, a loop or an edited lane. */
export class Knob {
  readonly signal: Signal;
  readonly #rampFrames: Frames;
  #value: number;
  #automation: Automation | null = null;
  /** What is added to the value to bridge a jump, on its way to zero. */
  readonly #bridge = new Glide();
  /** NaN before the first block, which starts at the value with no ramp. */
  #last = NaN;
  #expectedPosition: Frames = NaN;
  #hasJumped = false;

  constructor(signal: Signal, value: number, rampFrames: Frames) {
    this.signal = signal;
    this.#value = value;
    this.#rampFrames = rampFrames;
    this.reset();
  }

  /** Returns whether that is a change. */
  turnTo(value: number, automation: Automation | null = null): boolean {
    const isSame = automation
      ? automation.points === this.#automation?.points
      : !this.#automation && value === this.#value;
    [this.#value, this.#automation] = [value, automation];
    this.#hasJumped ||= !isSame;
    return !isSame;
  }

  reset(): void {
    this.#bridge.jumpTo(0);
    this.#last = NaN;
  }

  /** `position` is that of the block on the timeline. Returns whether it must be called for the next block too. */
  advance(position: Frames, scratch: Signal, frames: Frames): boolean {
    const { signal } = this;
    if (this.#automation) {
      renderCurve(this.#automation, position, signal, frames);
      this.#hasJumped ||= position !== this.#expectedPosition;
      this.#expectedPosition = position + frames;
    } else signal.hold(this.#value);

    if (this.#hasJumped && !Number.isNaN(this.#last)) {
      this.#bridge.jumpTo(this.#last - signal.at(0));
      this.#bridge.moveTo(0, this.#rampFrames);
    }
    this.#hasJumped = false;
    const isBridging = this.#bridge.isMoving;
    if (isBridging) {
      this.#bridge.render(scratch, frames);
      signal.setSum(signal, scratch, frames);
      // A lane that moves under the ramp could carry the sum past the end of the range.
      if (this.#automation)
        signal.setClamped(signal, this.#automation.parameter.min, this.#automation.parameter.max, frames);
    }
    this.#last = signal.at(frames - 1);
    return isBridging || this.#automation !== null;
  }
}
