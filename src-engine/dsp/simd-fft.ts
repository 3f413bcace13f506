import { forEachSize, threadMemory } from '#engine/kernels/thread-memory.ts';

const LANES = 4;
/** Room for the last bin's vector. It also keeps the arrays out of each other's places in the cache. */
const PADDING = 20;

/** A vector of cosines and then one of sines, for the angle of each lane. */
function turn(angleOf: (lane: number) => number): number[] {
  const angles = [0, 1, 2, 3].map(angleOf);
  return [...angles.map(Math.cos), ...angles.map(Math.sin)];
}

function turnsOfPasses(count: number): number[] {
  const turns: number[] = [];
  for (let run = 1; 4 * run <= count; run *= 4)
    for (let first = 0; first < count / 4; first += Math.max(LANES, run))
      for (const multiple of [1, 2, 3])
        turns.push(...turn((lane) => (-2 * Math.PI * multiple * (run === 1 ? first + lane : first)) / count));
  return turns;
}

function stored(values: number[]): number {
  const array = threadMemory().allocate(values.length);
  array.set(values);
  return array.byteOffset;
}

/**
 * The Fourier transform of real samples in 32 bits, whose rounding lies near -135 dB. `RealFft` is for where that is
 * too much. A thread has one of each size, so its arrays hold only until someone else uses it.
 */
export class SimdFft {
  readonly size: number;
  readonly bins: number;
  readonly samples: Float32Array;
  /** The real parts of the bins, and from `imaginaryAt` on their imaginary parts. */
  readonly spectrum: Float32Array;
  readonly imaginaryAt: number;
  readonly kernels = threadMemory().kernels;
  readonly #work: Float32Array;
  readonly #spare: Float32Array;
  readonly #passTurns: number;
  readonly #untanglingTurns: number;

  /** `size` is a power of two, 32 or more. */
  constructor(size: number) {
    const half = size / 2;
    [this.size, this.bins, this.imaginaryAt] = [size, half + 1, half + PADDING];
    this.samples = threadMemory().allocate(size);
    [this.spectrum, this.#work, this.#spare] = [0, 1, 2].map(() => this.allocateSpectrum());
    this.#passTurns = stored(turnsOfPasses(half));
    const firsts = Array.from({ length: half / LANES }, (_, vector) => LANES * vector);
    this.#untanglingTurns = stored(
      firsts.flatMap((first) => turn((lane) => -Math.PI * ((first + lane) / half + 0.5))),
    );
  }

  /** It lasts as long as the thread. */
  allocateSpectrum(): Float32Array {
    return threadMemory().allocate(2 * this.imaginaryAt);
  }

  /** From `samples` to `spectrum`. Not scaled: a constant 1 gives `size` in bin 0. */
  forward(): void {
    const { kernels, spectrum, imaginaryAt } = this;
    const half = this.size / 2;
    const apart = 4 * imaginaryAt;
    const work = this.#work.byteOffset;
    kernels.splitPairs(work, work + apart, this.samples.byteOffset, half);
    const packed = this.#transform();
    packed[half] = packed[0];
    packed[imaginaryAt + half] = packed[imaginaryAt];
    const target = spectrum.byteOffset;
    const source = packed.byteOffset;
    kernels.untangleSpectrum(
      target,
      target + apart,
      source,
      source + apart,
      half,
      this.#untanglingTurns,
      0.5,
    );
    spectrum[half] = packed[0] - packed[imaginaryAt];
    spectrum[imaginaryAt] = spectrum[imaginaryAt + half] = 0;
  }

  /** Undoes `forward`. It spoils `spectrum`. Conjugated on the way in and out, the same steps lead back. */
  inverse(): void {
    const { kernels, spectrum, imaginaryAt } = this;
    const half = this.size / 2;
    const apart = 4 * imaginaryAt;
    const work = this.#work.byteOffset;
    spectrum[imaginaryAt] = spectrum[imaginaryAt + half] = 0;
    kernels.scaleArray(spectrum.byteOffset + apart, spectrum.byteOffset + apart, -1, 0, half);
    kernels.untangleSpectrum(
      work,
      work + apart,
      spectrum.byteOffset,
      spectrum.byteOffset + apart,
      half,
      this.#untanglingTurns,
      1 / this.size,
    );
    const packed = this.#transform().byteOffset;
    kernels.scaleArray(packed + apart, packed + apart, -1, 0, half);
    kernels.joinPairs(this.samples.byteOffset, packed, packed + apart, half);
  }

  #transform(): Float32Array {
    const work = this.#work.byteOffset;
    const result = this.kernels.transformComplex(
      work,
      this.#spare.byteOffset,
      4 * this.imaginaryAt,
      this.size / 2,
      this.#passTurns,
    );
    return result === work ? this.#work : this.#spare;
  }
}

export const simdFft = forEachSize((size) => new SimdFft(size));
