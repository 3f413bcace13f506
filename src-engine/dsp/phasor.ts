import type { Frames, Hertz } from '#engine/quantities.ts';
import type { Signal } from './signal.ts';

/** An oscillator's place in its cycle. It integrates the frequency, which may be negative or modulated. */
export class Phasor {
  cycles = 0;
  lastHertz: Hertz = NaN;
  readonly secondsPerFrame: number;

  constructor(sampleRate: Hertz) {
    this.secondsPerFrame = 1 / sampleRate;
  }

  /** `advance`, for one frame. */
  next(hertz: Hertz): number {
    const phase = this.cycles + ((hertz - this.lastHertz || 0) * this.secondsPerFrame) / 24;
    this.cycles += hertz * this.secondsPerFrame;
    this.cycles -= Math.round(this.cycles);
    this.lastHertz = hertz;
    return phase - Math.round(phase);
  }

  /** Gives phases in cycles, from -0.5 to 0.5. `phases` and `frequency` must be different signals. */
  advance(frequency: Signal, phases: Signal, frames: Frames): void {
    const { kernels } = phases;
    const first = frequency.at(0);
    const before = Number.isNaN(this.lastHertz) ? first : this.lastHertz;
    if (frequency.isSteady) {
      const step = first * this.secondsPerFrame;
      kernels.rampPhases(phases.writeAddress(), this.cycles, step, frames);
      // The term that `integratePhases` adds wherever the frequency changes.
      if (first !== before) phases.write()[0] += ((first - before) * this.secondsPerFrame) / 24;
      this.cycles += step * frames;
    } else {
      const target = phases.writeAddress();
      const source = frequency.readAddress();
      this.cycles = kernels.integratePhases(
        target,
        source,
        this.cycles,
        before,
        this.secondsPerFrame,
        frames,
      );
    }
    this.cycles -= Math.round(this.cycles);
    this.lastHertz = frequency.at(frames - 1);
  }
}
