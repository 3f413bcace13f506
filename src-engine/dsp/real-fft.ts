import ComplexFft from 'fft.js';

export function powerOfTwoAtLeast(count: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, count)));
}

/**
 * The Fourier transform between `samples` and the bins from 0 Hz to half the rate, without allocating.
 * Even and odd samples go through one complex transform of half the size, as its real and imaginary parts.
 */
export class RealFft {
  readonly size: number;
  readonly bins: number;
  readonly samples: Float64Array;
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  readonly #complex: ComplexFft;
  readonly #packed: Float64Array;
  readonly #cosines: Float64Array;
  readonly #sines: Float64Array;

  /** `size` is a power of two, 4 or more. */
  constructor(size: number) {
    this.size = size;
    this.bins = size / 2 + 1;
    this.#complex = new ComplexFft(size / 2);
    this.samples = new Float64Array(size);
    this.#packed = new Float64Array(size);
    this.real = new Float64Array(this.bins);
    this.imaginary = new Float64Array(this.bins);
    this.#cosines = this.real.map((_, bin) => Math.cos((2 * Math.PI * bin) / size));
    this.#sines = this.real.map((_, bin) => Math.sin((2 * Math.PI * bin) / size));
  }

  /** Not scaled: a constant 1 gives `size` in bin 0. */
  forward(): void {
    const { real, imaginary, size } = this;
    const packed = this.#packed;
    const cosines = this.#cosines;
    const sines = this.#sines;
    const half = size >> 1;
    this.#complex.transform(packed, this.samples);
    real[0] = packed[0] + packed[1];
    real[half] = packed[0] - packed[1];
    imaginary[0] = imaginary[half] = 0;
    for (let bin = 1; bin < half; bin++) {
      const at = 2 * bin;
      const mirror = size - at;
      const evenReal = packed[at] + packed[mirror];
      const evenImaginary = packed[at + 1] - packed[mirror + 1];
      const oddReal = packed[at + 1] + packed[mirror + 1];
      const oddImaginary = packed[mirror] - packed[at];
      real[bin] = (evenReal + cosines[bin] * oddReal + sines[bin] * oddImaginary) / 2;
      imaginary[bin] = (evenImaginary + cosines[bin] * oddImaginary - sines[bin] * oddReal) / 2;
    }
  }

  /** Undoes `forward`. The first and last bins must have no imaginary part. */
  inverse(): void {
    const { real, imaginary } = this;
    const packed = this.#packed;
    const cosines = this.#cosines;
    const sines = this.#sines;
    const half = this.size >> 1;
    for (let bin = 0; bin < half; bin++) {
      const mirror = half - bin;
      const turnedReal = real[bin] - real[mirror];
      const turnedImaginary = imaginary[bin] + imaginary[mirror];
      const oddReal = cosines[bin] * turnedReal - sines[bin] * turnedImaginary;
      const oddImaginary = cosines[bin] * turnedImaginary + sines[bin] * turnedReal;
      packed[2 * bin] = (real[bin] + real[mirror] - oddImaginary) / 2;
      packed[2 * bin + 1] = (imaginary[bin] - imaginary[mirror] + oddReal) / 2;
    }
    this.#complex.inverseTransform(this.samples, packed);
  }

  /** `forward` of the input from `offset` on, under a window. A short window is followed by zeros. */
  forwardWindowed(input: Float32Array, offset: number, window: Float64Array): void {
    const { samples } = this;
    for (let frame = 0; frame < window.length; frame++)
      samples[frame] = input[offset + frame] * window[frame];
    samples.fill(0, window.length);
    this.forward();
  }

  /** Multiplies the bins by the conjugates of others, so that `inverse` gives the correlation of the two sounds. */
  correlateWith({ real: otherReal, imaginary: otherImaginary }: Pick<RealFft, 'real' | 'imaginary'>): void {
    const { real, imaginary, bins } = this;
    for (let bin = 0; bin < bins; bin++) {
      const productReal = real[bin] * otherReal[bin] + imaginary[bin] * otherImaginary[bin];
      imaginary[bin] = imaginary[bin] * otherReal[bin] - real[bin] * otherImaginary[bin];
      real[bin] = productReal;
    }
  }

  powerAt(bin: number): number {
    return this.real[bin] * this.real[bin] + this.imaginary[bin] * this.imaginary[bin];
  }
}

const shared = new Map<number, RealFft>();

/** A thread has one of each size, so its arrays hold only until someone else uses it. */
export function sharedRealFft(size: number): RealFft {
  if (!shared.has(size)) shared.set(size, new RealFft(size));
  return shared.get(size)!;
}
