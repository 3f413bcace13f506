import { Glide } from '#engine/dsp/glide.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { Frames } from '#engine/quantities.ts';

/** The value of a port without a cable, as a signal that ramps when it is changed. */
export class Knob {
  readonly signal: Signal;
  readonly #glide = new Glide();

  constructor(signal: Signal, value: number) {
    this.signal = signal;
    this.#glide.moveTo(value, 0);
    signal.hold(value);
  }

  /** Returns whether that is a change. */
  turnTo(value: number, frames: Frames): boolean {
    if (value === this.#glide.target) return false;
    this.#glide.moveTo(value, frames);
    return true;
  }

  /** Returns whether it must be called again. */
  advance(frames: Frames): boolean {
    this.#glide.render(this.signal, frames);
    return !this.signal.isSteady;
  }
}
