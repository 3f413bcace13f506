import type { Frames } from '#engine/quantities.ts';
import { FirHistory } from './fir-history.ts';
import { kaiserSinc } from './kaiser-sinc.ts';

/** Each of the two filters is this long at the outer rate, and delays by half of it. */
export const OVERSAMPLER_LATENCY: Frames = 40;
/** Of the outer rate: flat to 0.41 and 80 dB down from 0.54, whose alias is above what can be heard. */
const CUTOFF = 0.475;
const BETA = 8;

export interface OversamplerTaps {
  up: Float64Array[];
  down: Float64Array;
}

/** For each of `factor` places from a frame to the next, the filter that gives the signal there. */
export function interpolatorTaps(
  factor: number,
  length: Frames,
  cutoff: number,
  beta: number,
): Float64Array[] {
  const response = kaiserSinc(cutoff, length, beta);
  return Array.from({ length: factor }, (_, phase) =>
    Float64Array.from({ length }, (_, age) => response(age + phase / factor - length / 2)),
  );
}

export function oversamplerTaps(factor: number): OversamplerTaps {
  const length = OVERSAMPLER_LATENCY;
  const response = kaiserSinc(CUTOFF, length, BETA);
  return {
    up: interpolatorTaps(factor, length, CUTOFF, BETA),
    down: Float64Array.from(
      { length: factor * length },
      (_, age) => response(age / factor - length / 2) / factor,
    ),
  };
}

/** Runs a curve at a multiple of the rate, between linear-phase filters, so that its harmonics do not fold back. */
export class Oversampler {
  readonly #taps: OversamplerTaps;
  readonly #outer = new FirHistory(OVERSAMPLER_LATENCY);
  readonly #inner: FirHistory;

  constructor(taps: OversamplerTaps) {
    this.#taps = taps;
    this.#inner = new FirHistory(taps.down.length);
  }

  /** Works in place. */
  run(samples: Float32Array, frames: Frames, curve: (value: number) => number): void {
    const { up, down } = this.#taps;
    const outer = this.#outer;
    const inner = this.#inner;
    for (let frame = 0; frame < frames; frame++) {
      outer.push(samples[frame]);
      for (let phase = 0; phase < up.length; phase++) {
        inner.push(curve(outer.filter(up[phase])));
        if (phase === 0) samples[frame] = inner.filter(down);
      }
    }
  }

  clear(): void {
    this.#outer.clear();
    this.#inner.clear();
  }
}
