import type { Frames, Hertz } from '#engine/quantities.ts';

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/**
 * Two sample rates in lowest terms: every `down` frames of input last as long as `up` frames of output.
 * Whole periods are counted apart, since a frame count times a rate can pass 2^53 and round.
 */
export class RateRatio {
  readonly up: number;
  readonly down: number;

  constructor(fromRate: Hertz, toRate: Hertz) {
    if (![fromRate, toRate].every((rate) => Number.isInteger(rate) && rate > 0)) {
      throw new RangeError(
        `sample rates are positive integers, which ${fromRate} and ${toRate} are not both`,
      );
    }
    const divisor = greatestCommonDivisor(fromRate, toRate);
    this.up = toRate / divisor;
    this.down = fromRate / divisor;
  }

  /** The last frame of input at or before a frame of output. */
  inputFrameAt(outputFrame: Frames): Frames {
    const periods = Math.floor(outputFrame / this.up);
    return periods * this.down + Math.floor(((outputFrame - periods * this.up) * this.down) / this.up);
  }

  /** How far a frame of output lies past that frame of input, in units of 1 / `up`. */
  phaseAt(outputFrame: Frames): number {
    const periods = Math.floor(outputFrame / this.up);
    return ((outputFrame - periods * this.up) * this.down) % this.up;
  }

  /** To the nearest frame. */
  outputLength(inputFrames: Frames): Frames {
    const periods = Math.floor(inputFrames / this.down);
    return periods * this.up + Math.round(((inputFrames - periods * this.down) * this.up) / this.down);
  }
}
