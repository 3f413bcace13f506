import type { Frames } from '#engine/quantities.ts';
import type { RealFft } from './real-fft.ts';
import { createWindow } from './windows.ts';

export const HOPS_PER_WINDOW = 4;
/** The sum of squared Hann windows at that overlap. */
const OVERLAP_GAIN = (3 * HOPS_PER_WINDOW) / 8;

/**
 * Changes one channel through its short-time spectrum, with Hann windows before and after. If the bins are
 * left alone, the output is the input, `latency` frames late.
 */
export class SpectralFilter {
  readonly latency: Frames;
  readonly #fft: RealFft;
  readonly #changeBins: (fft: RealFft) => void;
  readonly #window: Float64Array;
  readonly #recentInput: Float32Array;
  readonly #overlap: Float64Array;

  /** Filters may share an `fft`. */
  constructor(fft: RealFft, changeBins: (fft: RealFft) => void) {
    this.latency = fft.size - fft.size / HOPS_PER_WINDOW;
    this.#fft = fft;
    this.#changeBins = changeBins;
    this.#window = createWindow('hann', fft.size);
    this.#recentInput = new Float32Array(fft.size);
    this.#overlap = new Float64Array(fft.size);
  }

  /** Works in place, on a whole number of hops. */
  process(samples: Float32Array): void {
    const [fft, window, recentInput, overlap] = [this.#fft, this.#window, this.#recentInput, this.#overlap];
    const { size, samples: changed } = fft;
    const hop = size / HOPS_PER_WINDOW;
    for (let start = 0; start < samples.length; start += hop) {
      recentInput.copyWithin(0, hop);
      for (let frame = 0; frame < hop; frame++) recentInput[size - hop + frame] = samples[start + frame];
      fft.forwardWindowed(recentInput, 0, window);
      this.#changeBins(fft);
      fft.inverse();
      for (let frame = 0; frame < size; frame++) overlap[frame] += changed[frame] * window[frame];
      for (let frame = 0; frame < hop; frame++) samples[start + frame] = overlap[frame] / OVERLAP_GAIN;
      overlap.copyWithin(0, hop).fill(0, size - hop);
    }
  }
}
