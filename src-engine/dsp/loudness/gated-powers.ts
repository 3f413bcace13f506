import type { Decibels } from '#engine/quantities.ts';

const ABSOLUTE_GATE: Decibels = -70;
const LOUDEST: Decibels = 30;
const BINS_PER_LU = 100;

export function loudnessOfPower(power: number): Decibels {
  return 10 * Math.log10(power) - 0.691;
}

function binOf(loudness: Decibels): number {
  return Math.floor((Math.min(loudness, LOUDEST) - ABSOLUTE_GATE) * BINS_PER_LU);
}

/** The powers of any number of blocks, in a histogram of fixed size. Those under the absolute gate are dropped. */
export class GatedPowers {
  readonly #counts = new Float64Array(binOf(LOUDEST) + 1);
  readonly #sums = new Float64Array(this.#counts.length);

  add(power: number): void {
    const bin = binOf(loudnessOfPower(power));
    if (bin < 0) return;
    this.#counts[bin]++;
    this.#sums[bin] += power;
  }

  /** Of the blocks that are within `gate` of the mean of all. It is NaN if there are none. */
  meanLoudness(gate: Decibels): Decibels {
    return this.#loudnessFrom(this.#firstWithin(gate));
  }

  /** The loudness that `share` of those blocks lie under. */
  percentile(gate: Decibels, share: number): Decibels {
    const [counts, first] = [this.#counts, this.#firstWithin(gate)];
    let left = Math.round(share * (sumFrom(counts, first) - 1));
    for (let bin = first; bin < counts.length; bin++)
      if (counts[bin] > 0 && (left -= counts[bin]) < 0) return loudnessOfPower(this.#sums[bin] / counts[bin]);
    return NaN;
  }

  clear(): void {
    this.#counts.fill(0);
    this.#sums.fill(0);
  }

  #firstWithin(gate: Decibels): number {
    return Math.max(0, binOf(this.#loudnessFrom(0) - gate)) || 0;
  }

  #loudnessFrom(first: number): Decibels {
    return loudnessOfPower(sumFrom(this.#sums, first) / sumFrom(this.#counts, first));
  }
}

function sumFrom(values: Float64Array, first: number): number {
  let sum = 0;
  for (let index = first; index < values.length; index++) sum += values[index];
  return sum;
}
