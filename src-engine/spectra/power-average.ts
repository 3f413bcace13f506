import { RealFft } from '#engine/dsp/real-fft.ts';
import { createWindow, type WindowName } from '#engine/dsp/windows.ts';
import type { Decibels, Frames } from '#engine/quantities.ts';

/** What silence reads, so that every level is finite. */
const SPECTRUM_FLOOR_DB: Decibels = -200;

/** The mean power spectrum of some stretches of sound, in which a full-scale sine reads 0 dB. */
export class PowerAverage {
  readonly #fft: RealFft;
  readonly #window: Float64Array;
  readonly #sinePower: number;
  readonly #sums: Float64Array;
  #count = 0;

  constructor(window: WindowName, size: number, windowFrames: Frames = size) {
    this.#fft = new RealFft(size);
    this.#window = createWindow(window, windowFrames);
    this.#sinePower = (this.#window.reduce((sum, weight) => sum + weight, 0) / 2) ** 2;
    this.#sums = new Float64Array(this.#fft.bins);
  }

  add(samples: Float32Array): void {
    const [fft, sums] = [this.#fft, this.#sums];
    fft.forwardWindowed(samples, 0, this.#window);
    for (let bin = 0; bin < sums.length; bin++) sums[bin] += fft.powerAt(bin);
    this.#count++;
  }

  /** Writes the level of each bin, and starts a new average. */
  takeDecibels(target: Float32Array): void {
    const sums = this.#sums;
    const scale = this.#count > 0 ? 1 / (this.#count * this.#sinePower) : 0;
    // The other bins each stand for a negative frequency too.
    sums[0] /= 2;
    sums[sums.length - 1] /= 2;
    for (let bin = 0; bin < sums.length; bin++) {
      const decibels = 10 * Math.log10(sums[bin] * scale);
      target[bin] = decibels > SPECTRUM_FLOOR_DB ? decibels : SPECTRUM_FLOOR_DB;
    }
    sums.fill(0);
    this.#count = 0;
  }
}
