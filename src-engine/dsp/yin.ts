import type { Frames } from '#engine/quantities.ts';

const THRESHOLD = 0.1;

export interface Period {
  frames: number;
  /** 0 for an exact repeat, and about 1 for noise. */
  aperiodicity: number;
}

/** De Cheveigné and Kawahara's YIN: the first lag at which a signal differs little from itself. */
export class Yin {
  /** What `periodAt` reads. */
  readonly frames: Frames;
  readonly #shortest: Frames;
  readonly #longest: Frames;
  readonly #differences: Float64Array;
  readonly #normalized: Float64Array;

  constructor(shortest: Frames, longest: Frames) {
    this.#shortest = Math.max(2, Math.floor(shortest));
    this.#longest = Math.ceil(longest);
    this.frames = 2 * this.#longest + 1;
    this.#differences = new Float64Array(this.#longest + 2);
    this.#normalized = new Float64Array(this.#longest + 2);
  }

  periodAt(samples: Float32Array, start: Frames): Period {
    const [differences, normalized, longest] = [this.#differences, this.#normalized, this.#longest];
    let total = 0;
    for (let lag = 1; lag <= longest + 1; lag++) {
      let sum = 0;
      for (let frame = start; frame < start + longest; frame++)
        sum += (samples[frame] - samples[frame + lag]) ** 2;
      differences[lag] = sum;
      total += sum;
      normalized[lag] = total > 0 ? (sum * lag) / total : 1;
    }

    let best = this.#shortest;
    for (let lag = best; lag <= longest; lag++) {
      if (normalized[lag] < normalized[best]) best = lag;
      else if (normalized[best] < THRESHOLD && lag > best) break;
    }
    const [before, at, after] = [differences[best - 1], differences[best], differences[best + 1]];
    const bend = before - 2 * at + after;
    const shift = bend > 0 ? Math.max(-1, Math.min(1, (before - after) / (2 * bend))) : 0;
    return { frames: best + shift, aperiodicity: normalized[best] };
  }
}
