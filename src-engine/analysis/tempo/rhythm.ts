import type { Seconds } from '#engine/quantities.ts';
import type { TempoRange } from '../analyzer.ts';
import { bestOf, energyOf, geometricSteps, meanOf } from '../statistics.ts';
import { Correlation, withoutTrend } from './correlation.ts';
import { ENVELOPE_RATE } from './onsets.ts';

const TREND: Seconds = 0.5;
const CANDIDATES = 16;
/** Of the beat. How strongly an envelope pulses at each tells a beat from its half, its double and its two thirds. */
const LAGS = [1 / 4, 1 / 3, 1 / 2, 2 / 3, 3 / 4, 1, 3 / 2, 2, 3, 4, 6, 8];
const LAGS_OF_REGISTERS = [1 / 4, 1 / 2, 1, 2, 4];
const RATES = [1 / 2, 1, 2, 3, 4];
const PULSE_WINDOW: Seconds = 6;

/** In points of an envelope, or the other way. */
export function periodOf(bpm: number): number {
  return (60 * ENVELOPE_RATE) / bpm;
}

/** How the onsets of a piece repeat. */
export class Rhythm {
  /** Of all registers, with a mean of 0 and a power of 1. */
  readonly envelope: Float32Array;
  readonly #whole: Correlation;
  /** Of each register with itself, and of the low one with the high one. */
  readonly #registers: Correlation[];

  constructor(onsets: readonly Float32Array[]) {
    const [low, middle, high] = onsets.map((register) =>
      withoutTrend(register, Math.round(TREND * ENVELOPE_RATE)),
    );
    const sum = low.map((value, point) => value + middle[point] + high[point]);
    const size = Math.sqrt(energyOf(sum) / sum.length) || 1;
    this.envelope = sum.map((value) => value / size);
    this.#whole = new Correlation(this.envelope);
    this.#registers = [
      new Correlation(low),
      new Correlation(middle),
      new Correlation(high),
      new Correlation(low, high),
    ];
  }

  /** The mean correlation over the first so many beats. */
  regularity(bpm: number, beats: number): number {
    const period = periodOf(bpm);
    const count = Math.min(beats, Math.floor(this.#whole.reach / period));
    let sum = 0;
    for (let beat = 1; beat <= count; beat++) sum += this.#whole.at(beat * period);
    return count === 0 ? 0 : sum / count;
  }

  /** The tempi at which the onsets repeat best. */
  candidates({ lowest, highest }: TempoRange): number[] {
    const tempi = geometricSteps(lowest / 1.005, highest * 1.005, 1.002);
    const scores = tempi.map((bpm) => this.regularity(bpm, 4) + this.regularity(bpm, 8));
    const peaks = tempi
      .map((bpm, step) => ({ bpm, score: scores[step] }))
      .filter(({ score }, step) => score > 0 && score > scores[step - 1] && score >= scores[step + 1])
      .sort((a, b) => b.score - a.score);
    return peaks
      .filter(
        ({ bpm }, rank) => !peaks.slice(0, rank).some((better) => Math.abs(better.bpm / bpm - 1) < 0.04),
      )
      .slice(0, CANDIDATES)
      .map(({ bpm }) => bpm);
  }

  /** Far beats fix a steady tempo much more finely than near ones. */
  refined(bpm: number): number {
    const beats = Math.min(32, Math.floor(this.#whole.reach / periodOf(bpm / 1.01)));
    return bestOf(geometricSteps(bpm / 1.01, bpm * 1.01, 1.0001), (near) => this.regularity(near, beats));
  }

  /** What speaks for and against a tempo being the beat, in the order of the weights in beat-weights.ts. */
  cuesFor(bpm: number): number[] {
    const [whole, period, octaves] = [this.#whole, periodOf(bpm), Math.log2(bpm / 120)];
    // Playing that is loose or soft repeats less at every lag, so each is taken against the best.
    const unit = 0.05 + Math.max(...LAGS.map((beats) => near(whole, beats * period)), this.#bestNearby);
    return [
      octaves,
      octaves ** 2,
      ...LAGS.map((beats) => near(whole, beats * period) / unit),
      ...this.#registers.flatMap((register) =>
        LAGS_OF_REGISTERS.map((beats) => near(register, beats * period) / unit),
      ),
      ...[whole, ...this.#registers.slice(0, 3)].flatMap((register) =>
        RATES.map((rate) => pulseOf(register, period / rate)),
      ),
    ];
  }

  get #bestNearby(): number {
    const lags = Array.from(
      { length: Math.max(0, Math.min(this.#whole.reach, Math.floor(4 * ENVELOPE_RATE)) - 10) },
      (_, lag) => lag + 10,
    );
    return Math.max(0, ...lags.map((lag) => this.#whole.at(lag)));
  }
}

/** A lag that a short piece does not have is halved, since what repeats each bar mostly repeats each half bar too. */
function near(correlation: Correlation, lag: number): number {
  return lag > correlation.reach ? near(correlation, lag / 2) : correlation.at(lag);
}

/** The amplitude of the sine of that period in an envelope, from the cosine transform of its correlation. */
function pulseOf(correlation: Correlation, period: number): number {
  const length = Math.min(correlation.reach, Math.round(PULSE_WINDOW * ENVELOPE_RATE));
  const terms = Array.from(
    { length },
    (_, lag) =>
      correlation.at(lag) * Math.cos((2 * Math.PI * lag) / period) * (1 + Math.cos((Math.PI * lag) / length)),
  );
  return Math.sqrt(Math.max(0, 2 * meanOf(terms)));
}
