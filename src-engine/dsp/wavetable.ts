import { powerOfTwoAtLeast, RealFft } from './real-fft.ts';

/** Enough for all that can be heard of a wave at 1.25 Hz. */
const MAX_HARMONICS = 16_384;
/** Cubic interpolation then errs by under -88 dB of the highest harmonic, and far less of the others. */
const POINTS_PER_SHORTEST_CYCLE = 32;
const MIN_POINTS = 8192;

/** One period of a wave, for phases from 0 up to 1. At a jump it gives the mean of the two sides. */
export type WaveShape = (phase: number) => number;

/** One period of any shape, without the harmonics that would alias at one frequency. */
export class Wavetable {
  readonly #points: Float64Array;

  constructor(shape: WaveShape, cyclesPerFrame: number) {
    const harmonics = Math.min(MAX_HARMONICS, Math.ceil(0.5 / cyclesPerFrame) - 1);
    const fft = new RealFft(powerOfTwoAtLeast(Math.max(MIN_POINTS, harmonics * POINTS_PER_SHORTEST_CYCLE)));
    for (let point = 0; point < fft.size; point++) fft.samples[point] = shape(point / fft.size);
    fft.forward();
    fft.real.fill(0, harmonics + 1);
    fft.imaginary.fill(0, harmonics + 1);
    fft.inverse();
    this.#points = fft.samples;
  }

  valueAt(cycles: number): number {
    const points = this.#points;
    const mask = points.length - 1;
    const position = (cycles - Math.floor(cycles)) * points.length;
    const index = Math.floor(position);
    const t = position - index;
    // Lagrange's cubic through the four points around the position.
    const outer = points[(index + 2) & mask] * (t + 1) - points[(index - 1) & mask] * (t - 2);
    const inner = points[index & mask] * (t - 1) - points[(index + 1) & mask] * t;
    return (outer * t * (t - 1)) / 6 + (inner * (t + 1) * (t - 2)) / 2;
  }
}
