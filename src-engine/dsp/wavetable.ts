import { cubicBetween } from './interpolation.ts';
import { powerOfTwoAtLeast, RealFft } from './real-fft.ts';
import type { WaveShape } from './wave-shapes.ts';

/** Enough for all that can be heard of a wave at 1.25 Hz. */
const MAX_HARMONICS = 16_384;
/** Cubic interpolation then errs by under -88 dB of the highest harmonic, and far less of the others. */
const POINTS_PER_SHORTEST_CYCLE = 32;
const MIN_POINTS = 8192;

/** The complex amplitudes of a periodic wave, from its mean upwards. */
export interface Harmonics {
  real: Float64Array;
  imaginary: Float64Array;
}

export function harmonicsOf(shape: WaveShape, highest: number, fft: RealFft): Harmonics {
  for (let point = 0; point < fft.size; point++) fft.samples[point] = shape(point / fft.size) / fft.size;
  fft.forward();
  return { real: fft.real.slice(0, highest + 1), imaginary: fft.imaginary.slice(0, highest + 1) };
}

/** One period of a wave, up to some harmonic. */
export class Wavetable {
  readonly #points: Float64Array;

  /** Without the harmonics that would alias at one frequency. */
  static forPitch(shape: WaveShape, cyclesPerFrame: number): Wavetable {
    const highest = Math.min(MAX_HARMONICS, Math.ceil(0.5 / cyclesPerFrame) - 1);
    const fft = new RealFft(powerOfTwoAtLeast(Math.max(MIN_POINTS, highest * POINTS_PER_SHORTEST_CYCLE)));
    return new Wavetable(harmonicsOf(shape, highest, fft), highest, fft);
  }

  /** It gets as many points as the transform has. */
  constructor({ real, imaginary }: Harmonics, highest: number, fft: RealFft) {
    fft.real.fill(0);
    fft.imaginary.fill(0);
    for (let harmonic = 0; harmonic <= highest; harmonic++) {
      fft.real[harmonic] = real[harmonic] * fft.size;
      fft.imaginary[harmonic] = imaginary[harmonic] * fft.size;
    }
    fft.inverse();
    this.#points = fft.samples.slice();
  }

  valueAt(cycles: number): number {
    const points = this.#points;
    const mask = points.length - 1;
    const position = (cycles - Math.floor(cycles)) * points.length;
    const index = Math.floor(position);
    return cubicBetween(
      points[(index - 1) & mask],
      points[index & mask],
      points[(index + 1) & mask],
      points[(index + 2) & mask],
      position - index,
    );
  }
}
