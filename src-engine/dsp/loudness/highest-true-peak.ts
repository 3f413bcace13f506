import type { Frames } from '#engine/quantities.ts';
import { peakOf } from '../blocks.ts';
import { BETWEEN_SAMPLES } from '../true-peak.ts';

const LENGTH: Frames = BETWEEN_SAMPLES[0].length;
const MIDWAY = BETWEEN_SAMPLES[BETWEEN_SAMPLES.length >> 1];
const PIECE: Frames = 8192;
/** A crest has a sample beside it of half its height for all up to a third of the rate, and one of 0.7 at twice the rate. */
const NEAR_CREST = { samples: 0.5, doubled: 0.7 };

/** The highest true peak of one channel. It looks between two samples only where a new record could lie. */
export class HighestTruePeak {
  readonly #samples = new Float32Array(LENGTH + PIECE);
  #highest = 0;

  add(samples: Float32Array): void {
    this.#highest = Math.max(this.#highest, peakOf(samples));
    for (let start = 0; start < samples.length; start += PIECE)
      this.#search(samples.subarray(start, start + PIECE));
  }

  finish(): number {
    this.#search(new Float32Array(LENGTH));
    return this.#highest;
  }

  #search(piece: Float32Array): void {
    const samples = this.#samples;
    samples.set(piece, LENGTH);
    let highest = this.#highest;
    for (let newest = LENGTH; newest < LENGTH + piece.length; newest++) {
      const at = newest - LENGTH / 2;
      const beside = Math.max(Math.abs(samples[at]), Math.abs(samples[at + 1]));
      if (beside <= NEAR_CREST.samples * highest) continue;
      // On a slope, the crest is further on.
      const rise = samples[at + 1] - samples[at];
      if (rise * (samples[at] - samples[at - 1]) > 0 && rise * (samples[at + 2] - samples[at + 1]) > 0)
        continue;
      if (Math.max(beside, this.#sizeAt(newest, MIDWAY)) <= NEAR_CREST.doubled * highest) continue;
      for (const taps of BETWEEN_SAMPLES) highest = Math.max(highest, this.#sizeAt(newest, taps));
    }
    this.#highest = highest;
    samples.copyWithin(0, piece.length, piece.length + LENGTH);
  }

  #sizeAt(newest: Frames, taps: Float64Array): number {
    const samples = this.#samples;
    let sum = 0;
    for (let age = 0; age < LENGTH; age++) sum += taps[age] * samples[newest - age];
    return Math.abs(sum);
  }
}
