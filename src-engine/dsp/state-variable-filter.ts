import type { Hertz } from '#engine/quantities.ts';
import { flushed } from './denormals.ts';

/** Of the sample rate. The prewarped frequency is infinite at a half. */
const HIGHEST_CUTOFF = 0.499;

export function prewarped(cutoff: Hertz, sampleRate: Hertz): number {
  return Math.tan(Math.PI * Math.min(cutoff / sampleRate, HIGHEST_CUTOFF));
}

/**
 * Two trapezoidal integrators in a loop that is solved without delay (Zavalishin's topology-preserving
 * form). Its states are the integrators' own, so it stays stable however fast it is retuned.
 */
export class StateVariableFilter {
  low = 0;
  /** Its gain at the cutoff is Q. */
  band = 0;
  high = 0;
  bandState = 0;
  lowState = 0;

  /** `gain` is a `prewarped` cutoff, and `damping` is 1/Q. */
  step(input: number, gain: number, damping: number): void {
    this.high = (input - (gain + damping) * this.bandState - this.lowState) / (1 + gain * (gain + damping));
    this.band = gain * this.high + this.bandState;
    this.low = gain * this.band + this.lowState;
    this.bandState = flushed(2 * this.band - this.bandState);
    this.lowState = flushed(2 * this.low - this.lowState);
  }
}
