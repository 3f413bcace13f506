import type { Frames } from '#engine/quantities.ts';
import { vertexOf } from './interpolation.ts';
import { powerOfTwoAtLeast, RealFft } from './real-fft.ts';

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
  readonly #window: RealFft;
  readonly #whole: RealFft;

  constructor(shortest: Frames, longest: Frames) {
    this.#shortest = Math.max(2, Math.floor(shortest));
    this.#longest = Math.ceil(longest);
    this.frames = 2 * this.#longest + 1;
    this.#differences = new Float64Array(this.#longest + 2);
    this.#normalized = new Float64Array(this.#longest + 2);
    this.#window = new RealFft(powerOfTwoAtLeast(this.frames));
    this.#whole = new RealFft(this.#window.size);
  }

  periodAt(samples: Float32Array, start: Frames): Period {
    const differences = this.#differences;
    const normalized = this.#normalized;
    const longest = this.#longest;
    const products = this.#correlate(samples, start);
    let shiftedEnergy = products[0];
    let total = 0;
    for (let lag = 1; lag <= longest + 1; lag++) {
      shiftedEnergy += samples[start + longest + lag - 1] ** 2 - samples[start + lag - 1] ** 2;
      differences[lag] = Math.max(0, products[0] + shiftedEnergy - 2 * products[lag]);
      total += differences[lag];
      normalized[lag] = total > 1e-12 ? (differences[lag] * lag) / total : 1;
    }

    let best = this.#shortest;
    for (let lag = best; lag <= longest; lag++) {
      if (normalized[lag] < normalized[best]) best = lag;
      else if (normalized[best] < THRESHOLD && lag > best) break;
    }
    const before = differences[best - 1];
    const at = differences[best];
    const after = differences[best + 1];
    const shift = before + after > 2 * at ? Math.max(-1, Math.min(1, vertexOf(before, at, after))) : 0;
    return { frames: best + shift, aperiodicity: normalized[best] };
  }

  /** For each lag, the sum of the first `longest` samples times those that lie so much later. */
  #correlate(samples: Float32Array, start: Frames): Float64Array {
    const window = this.#window;
    const whole = this.#whole;
    for (let frame = 0; frame < whole.size; frame++) {
      whole.samples[frame] = frame < this.frames ? samples[start + frame] : 0;
      window.samples[frame] = frame < this.#longest ? samples[start + frame] : 0;
    }
    window.forward();
    whole.forward();
    whole.correlateWith(window);
    whole.inverse();
    return whole.samples;
  }
}
