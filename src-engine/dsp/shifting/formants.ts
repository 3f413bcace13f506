import type { Hertz } from '#engine/quantities.ts';
import { RealFft } from '../real-fft.ts';

const POINTS = 256;
const ROUNDS = 8;
/** The envelope is smooth enough to pass over the harmonics of a voice up to this pitch. */
const HIGHEST_VOICE: Hertz = 450;
/** As natural logarithms of power: 30 dB, and 80 dB under the strongest part. */
const MOST_CHANGE = 6.9;
const FLOOR = 18.4;

/** Moves the envelope of a transposed spectrum back to where it was. */
export class FormantKeeper {
  readonly #fft = new RealFft(2 * POINTS);
  readonly #peaks = new Float64Array(POINTS + 1);
  readonly #gains = new Float64Array(POINTS + 2);
  readonly #sampleRate: Hertz;

  constructor(sampleRate: Hertz) {
    this.#sampleRate = sampleRate;
  }

  /** Fills `gains` for each bin of `powers`, such that their total stays the same. */
  gainsFor(powers: Float32Array, ratio: number, gains: Float64Array): void {
    const envelope = this.#envelopeOf(powers, this.#sampleRate / (2 * HIGHEST_VOICE * ratio));
    for (let point = 0; point <= POINTS; point++) {
      const place = Math.min(POINTS - 1e-9, point * ratio);
      const below = Math.floor(place);
      const wanted = envelope[below] + (place - below) * (envelope[below + 1] - envelope[below]);
      this.#gains[point] = Math.exp(
        Math.max(-MOST_CHANGE, Math.min(MOST_CHANGE, wanted - envelope[point])) / 2,
      );
    }
    let before = 1e-30;
    let after = 1e-30;
    for (let bin = 0; bin < powers.length; bin++) {
      const place = (bin * POINTS) / (powers.length - 1);
      const below = Math.floor(place);
      gains[bin] = this.#gains[below] + (place - below) * (this.#gains[below + 1] - this.#gains[below]);
      before += powers[bin];
      after += powers[bin] * gains[bin] ** 2;
    }
    const scale = Math.sqrt(before / after);
    for (let bin = 0; bin < powers.length; bin++) gains[bin] *= scale;
  }

  /** Röbel and Rodet's true envelope: cepstral smoothing, again and again, of whichever is higher. */
  #envelopeOf(powers: Float32Array, order: number): Float64Array {
    const peaks = this.#peaks.fill(1e-30);
    const fft = this.#fft;
    let top = -Infinity;
    for (let bin = 0; bin < powers.length; bin++) {
      const point = Math.round((bin * POINTS) / (powers.length - 1));
      peaks[point] = Math.max(peaks[point], powers[bin]);
    }
    for (let point = 0; point <= POINTS; point++)
      top = Math.max(top, (peaks[point] = Math.log(peaks[point])));
    fft.real.fill(top - FLOOR);
    for (let round = 0; round < ROUNDS; round++) {
      for (let point = 0; point <= POINTS; point++) fft.real[point] = Math.max(fft.real[point], peaks[point]);
      fft.imaginary.fill(0);
      fft.inverse();
      const kept = Math.min(POINTS - 1, Math.floor(order));
      fft.samples.fill(0, kept + 1, fft.size - kept);
      fft.forward();
    }
    return fft.real;
  }
}
