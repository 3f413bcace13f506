import { RealFft } from './real-fft.ts';

/** Circular convolution with one response. Of a full input, the first `response.length - 1` frames wrap. */
export class FftConvolver {
  readonly #fft: RealFft;
  readonly #responseReal: Float64Array;
  readonly #responseImaginary: Float64Array;

  constructor(response: ArrayLike<number>, size: number) {
    const fft = (this.#fft = new RealFft(size));
    fft.samples.set(response);
    fft.forward();
    this.#responseReal = fft.real.slice();
    this.#responseImaginary = fft.imaginary.slice();
  }

  /** A short input is followed by zeros. The result has `size` frames, and is valid until the next call. */
  convolve(input: Float32Array): Float64Array {
    const { samples, real, imaginary, bins } = this.#fft;
    const [responseReal, responseImaginary] = [this.#responseReal, this.#responseImaginary];
    samples.set(input);
    samples.fill(0, input.length);
    this.#fft.forward();
    for (let bin = 0; bin < bins; bin++) {
      const productReal = real[bin] * responseReal[bin] - imaginary[bin] * responseImaginary[bin];
      imaginary[bin] = real[bin] * responseImaginary[bin] + imaginary[bin] * responseReal[bin];
      real[bin] = productReal;
    }
    this.#fft.inverse();
    return samples;
  }
}
