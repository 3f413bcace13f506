import type { Signal } from '#engine/dsp/signal.ts';
import type { Frames } from '#engine/quantities.ts';
import type { Range } from '#engine/units/range.ts';
import type { Voice } from './voice.ts';

/** One channel of one cable, or a knob. */
export interface Term {
  signal: Signal;
  /** A half for each side of a stereo cable into a mono port. */
  gain: number;
  /** Set while an edit brings the cable in or takes it out. */
  fade: Signal | null;
  /** Set where voices are summed. */
  voice: Voice | null;
}

/** One channel of an input that is more than a single cable as it comes. */
export class Inlet {
  readonly sum: Signal;
  readonly #terms: Term[];
  readonly #limits: Range | null;

  constructor(sum: Signal, terms: Term[], limits: Range | null) {
    this.sum = sum;
    this.#terms = terms;
    this.#limits = limits;
  }

  gather(scratch: Signal, frames: Frames): void {
    const { sum } = this;
    sum.hold(0);
    for (const { signal, gain, fade, voice } of this.#terms) {
      if (voice && !voice.isActive) continue;
      let term = signal;
      if (voice && voice.gain.level !== 1) {
        scratch.setProduct(term, voice.gain, frames);
        term = scratch;
      }
      if (fade) {
        scratch.setProduct(term, fade, frames);
        term = scratch;
      }
      sum.setScaledSum(sum, term, gain, frames);
    }
    if (this.#limits) sum.setClamped(sum, this.#limits[0], this.#limits[1], frames);
  }
}
