import type { Frames } from '#engine/quantities.ts';
import { FirHistory } from './fir-history.ts';
import { interpolatorTaps } from './oversampler.ts';

const LENGTH: Frames = 32;
/** Between eight places a frame, a tone at half the rate hides 0.17 dB at most, and one at a quarter 0.04. */
export const BETWEEN_SAMPLES = interpolatorTaps(8, LENGTH, 0.5, 5).slice(1);
/** No interpolated value exceeds the samples around it by more than this factor. */
const GREATEST_GAIN = Math.max(
  ...BETWEEN_SAMPLES.map((taps) => taps.reduce((sum, tap) => sum + Math.abs(tap), 0)),
);

export const TRUE_PEAK_DELAY: Frames = LENGTH / 2;

/** The peak of the wave that the samples stand for, from the frame `TRUE_PEAK_DELAY` ago up to the next. */
export class TruePeak {
  readonly #history = new FirHistory(LENGTH);
  #suspectFrames: Frames = 0;

  /** Where the wave cannot reach `floor`, the sample itself is given, which saves the work. */
  step(sample: number, floor: number): number {
    const history = this.#history;
    history.push(sample);
    if (Math.abs(sample) * GREATEST_GAIN > floor) this.#suspectFrames = LENGTH;
    let peak = Math.abs(history.at(TRUE_PEAK_DELAY));
    if (this.#suspectFrames === 0) return peak;
    this.#suspectFrames--;
    for (const taps of BETWEEN_SAMPLES) peak = Math.max(peak, Math.abs(history.filter(taps)));
    return peak;
  }

  clear(): void {
    this.#history.clear();
    this.#suspectFrames = 0;
  }
}
