import { onFirstUse, threadMemory } from '#engine/kernels/thread-memory.ts';
import { MAX_ENCODER_FRAMES } from './encoder.ts';

const scratch = onFirstUse(() => threadMemory().allocate(MAX_ENCODER_FRAMES));

/** Measures audio on its way into a file, and keeps out what the file must not hold. */
export class LevelGuard {
  /** Both leave out NaN and infinity. */
  peak = 0;
  samplesOver = 0;
  readonly #ceiling: number;

  /** `ceiling` is full scale or more. */
  constructor(ceiling: number) {
    this.#ceiling = ceiling;
  }

  /**
   * Takes up to `MAX_ENCODER_FRAMES`. Returns `samples` itself, or a copy that is clipped to the ceiling and
   * has 0 for NaN and infinity.
   */
  admit(samples: Float32Array | Float64Array): Float32Array | Float64Array {
    const peak = this.#peakOf(samples);
    if (!(peak <= 1)) return this.#mend(samples.slice());
    this.peak = Math.max(this.peak, peak);
    return samples;
  }

  /** NaN if any sample is. */
  #peakOf(samples: Float32Array | Float64Array): number {
    if (samples instanceof Float32Array) {
      scratch().set(samples);
      return threadMemory().kernels.peakMagnitude(scratch().byteOffset, samples.length);
    }
    let peak = 0;
    for (let frame = 0; frame < samples.length; frame++) peak = Math.max(peak, Math.abs(samples[frame]));
    return peak;
  }

  #mend(samples: Float32Array | Float64Array): Float32Array | Float64Array {
    for (let frame = 0; frame < samples.length; frame++) {
      const size = Math.abs(samples[frame]);
      if (!Number.isFinite(size)) {
        samples[frame] = 0;
        continue;
      }
      if (size > this.peak) this.peak = size;
      if (size > 1) this.samplesOver++;
      if (size > this.#ceiling) samples[frame] = Math.sign(samples[frame]) * this.#ceiling;
    }
    return samples;
  }
}
