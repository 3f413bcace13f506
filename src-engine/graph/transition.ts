import { smoothStep } from '#engine/dsp/interpolation.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { SignalLease } from '#engine/dsp/signal-pool.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { Fades } from './wiring.ts';

const EARLY: Seconds = 0.005;
const CROSSFADE: Seconds = 0.015;

/** The fades that carry a running graph from one wiring to the next. */
export class Transition implements Fades {
  readonly early: Signal;
  readonly rising: Signal;
  readonly falling: Signal;
  framesLeft: Frames = 0;
  readonly #earlyFrames: Frames;
  readonly #crossfadeFrames: Frames;

  constructor(sampleRate: Hertz, lease: SignalLease) {
    [this.early, this.rising, this.falling] = [lease.take(), lease.take(), lease.take()];
    this.#earlyFrames = Math.ceil(EARLY * sampleRate);
    this.#crossfadeFrames = Math.ceil(CROSSFADE * sampleRate);
  }

  start(): void {
    this.framesLeft = this.#earlyFrames + this.#crossfadeFrames;
  }

  advance(frames: Frames): void {
    const early = this.early.write();
    const rising = this.rising.write();
    for (let frame = 0; frame < frames; frame++) {
      const intoCrossfade = this.#crossfadeFrames - --this.framesLeft;
      early[frame] = smoothStep(1 + intoCrossfade / this.#earlyFrames);
      rising[frame] = smoothStep(intoCrossfade / this.#crossfadeFrames);
    }
    this.falling.setScaled(this.rising, -1, 1, frames);
  }
}
