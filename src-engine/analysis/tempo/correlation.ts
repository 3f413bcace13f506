import { cubicBetween } from '#engine/dsp/interpolation.ts';
import { sharedRealFft } from '#engine/dsp/real-fft.ts';
import { energyOf } from '../statistics.ts';

/** In points of an envelope, which is 24 s. */
const MAX_LAG = 2048;

/** Without its mean over `reach` points to either side. */
export function withoutTrend(envelope: Float32Array, reach: number): Float32Array {
  let sum = 0;
  for (let point = 0; point < Math.min(reach, envelope.length); point++) sum += envelope[point];
  return envelope.map((value, point) => {
    sum += (envelope[point + reach] ?? 0) - (point > reach ? envelope[point - reach - 1] : 0);
    return value - sum / (Math.min(envelope.length, point + reach + 1) - Math.max(0, point - reach));
  });
}

/** How alike two envelopes are when either is delayed against the other. Given one twice, it is its autocorrelation. */
export class Correlation {
  /** Past this, too little of the envelopes overlaps. */
  readonly reach: number;
  /** The geometric mean of their energies. */
  readonly energy: number;
  readonly #values = new Float64Array(MAX_LAG + 3);

  constructor(first: Float32Array, second: Float32Array = first) {
    const { length } = first;
    this.reach = Math.min(MAX_LAG, Math.floor(0.75 * length));
    this.energy = Math.sqrt(energyOf(first) * energyOf(second));
    this.#addProducts(first, second);
    if (second !== first) this.#addProducts(second, first);
    const scale = length / (this.energy * (second === first ? 1 : 2));
    this.#values.forEach(
      (sum, lag, values) =>
        (values[lag] = lag < length && this.energy > 0 ? (scale * sum) / (length - lag) : 0),
    );
  }

  /** From -1 to 1, for any lag up to `reach`. */
  at(lag: number): number {
    const [values, whole] = [this.#values, Math.floor(lag)];
    return cubicBetween(
      values[Math.abs(whole - 1)],
      values[whole],
      values[whole + 1],
      values[whole + 2],
      lag - whole,
    );
  }

  /** A block at a time, against all that lies up to the longest lag after it. */
  #addProducts(first: Float32Array, second: Float32Array): void {
    const fft = sharedRealFft(4 * MAX_LAG);
    const block = fft.size - this.#values.length;
    for (let start = 0; start < first.length; start += block) {
      fft.samples.fill(0).set(first.subarray(start, start + block));
      fft.forward();
      const earlier = { real: fft.real.slice(), imaginary: fft.imaginary.slice() };
      fft.samples.fill(0).set(second.subarray(start, start + fft.size));
      fft.forward();
      fft.correlateWith(earlier);
      fft.inverse();
      for (let lag = 0; lag < this.#values.length; lag++) this.#values[lag] += fft.samples[lag];
    }
  }
}
