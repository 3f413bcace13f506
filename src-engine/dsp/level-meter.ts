import type { Block, Frames } from '#engine/quantities.ts';
import { peakOf } from './blocks.ts';

export interface Level {
  peak: number;
  rms: number;
}

/** Gathers each channel's level between two readings. Ballistics belong to whoever displays them. */
export class LevelMeter {
  readonly #peaks: Float64Array;
  readonly #energies: Float64Array;
  #frames: Frames = 0;

  constructor(channels: number) {
    this.#peaks = new Float64Array(channels);
    this.#energies = new Float64Array(channels);
  }

  add(block: Block, frames: Frames): void {
    for (let channel = 0; channel < this.#peaks.length; channel++) {
      const samples = block[channel];
      let energy = 0;
      for (let frame = 0; frame < frames; frame++) energy += samples[frame] * samples[frame];
      this.#energies[channel] += energy;
      this.#peaks[channel] = Math.max(this.#peaks[channel], peakOf(samples, frames));
    }
    this.#frames += frames;
  }

  take(): Level[] {
    const frames = Math.max(this.#frames, 1);
    const levels = Array.from(this.#peaks, (peak, channel) => ({
      peak,
      rms: Math.sqrt(this.#energies[channel] / frames),
    }));
    this.#peaks.fill(0);
    this.#energies.fill(0);
    this.#frames = 0;
    return levels;
  }
}
