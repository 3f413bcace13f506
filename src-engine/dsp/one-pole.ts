import type { Hertz, Seconds } from '#engine/quantities.ts';
import { flushed } from './denormals.ts';
import { prewarped } from './state-variable-filter.ts';

/** The share of the way to its target that a smoother goes in a frame, to cover 63% of it in `time`. */
export function smoothingShare(time: Seconds, sampleRate: Hertz): number {
  return -Math.expm1(-1 / (time * sampleRate));
}

export function onePoleGain(cutoff: Hertz, sampleRate: Hertz): number {
  const gain = prewarped(cutoff, sampleRate);
  return gain / (1 + gain);
}

/** One trapezoidal integrator in a loop. `gain` is from `onePoleGain`, and may change on any frame. */
export class OnePole {
  state = 0;

  lowpass(input: number, gain: number): number {
    const step = (input - this.state) * gain;
    const output = this.state + step;
    this.state = flushed(output + step);
    return output;
  }

  highpass(input: number, gain: number): number {
    return input - this.lowpass(input, gain);
  }

  /** It lags by a quarter cycle at its cutoff. As a rotation of input and state, it adds no energy however it is swept. */
  allpass(input: number, gain: number): number {
    const direct = 2 * gain - 1;
    const crossed = 2 * Math.sqrt(gain * (1 - gain));
    const output = direct * input + crossed * this.state;
    this.state = flushed(crossed * input - direct * this.state);
    return output;
  }
}
