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

  /** Returns `samples` itself, or a copy that is clipped to the ceiling and has 0 for NaN and infinity. */
  admit<Samples extends Float32Array | Float64Array>(samples: Samples): Samples {
    if (this.#measure(samples)) return samples;
    const ceiling = this.#ceiling;
    const copy = samples.slice() as Samples;
    for (let frame = 0; frame < copy.length; frame++) {
      const sample = copy[frame];
      if (!(Math.abs(sample) <= ceiling))
        copy[frame] = Number.isFinite(sample) ? Math.sign(sample) * ceiling : 0;
    }
    return copy;
  }

  /** Returns whether every sample may pass as it is. */
  #measure(samples: Float32Array | Float64Array): boolean {
    // Nearly every sample is within both the peak so far and full scale, and costs one comparison.
    const unremarkable = Math.min(this.peak, 1);
    const frames = samples.length;
    let mayPass = true;
    for (let frame = 0; frame < frames; frame++) {
      const size = Math.abs(samples[frame]);
      if (size <= unremarkable) continue;
      if (!(size <= this.#ceiling)) mayPass = false;
      if (!Number.isFinite(size)) continue;
      if (size > this.peak) this.peak = size;
      if (size > 1) this.samplesOver++;
    }
    return mayPass;
  }
}
