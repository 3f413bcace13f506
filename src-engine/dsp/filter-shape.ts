import { onFirstUse, threadMemory } from '#engine/kernels/thread-memory.ts';
import type { Decibels, Frames, Hertz } from '#engine/quantities.ts';
import { flushed } from './denormals.ts';
import type { Signal } from './signal.ts';
import { prewarped } from './state-variable-filter.ts';

export const FILTER_TYPES = {
  lowpass: 'Low-pass',
  highpass: 'High-pass',
  bandpass: 'Band-pass',
  notch: 'Notch',
  peak: 'Peak',
  lowshelf: 'Low shelf',
  highshelf: 'High shelf',
  allpass: 'All-pass',
};
export type FilterType = keyof typeof FILTER_TYPES;

export function hasGain(type: string): boolean {
  return type === 'peak' || type === 'lowshelf' || type === 'highshelf';
}

/**
 * The responses of Bristow-Johnson's biquads, as blends of a state-variable filter's three outputs
 * (after Simper). Unlike a direct-form biquad, that can be retuned on every sample without a click.
 */
export class FilterShape {
  /** The integrators' gain, and 1/Q. */
  gain = 0;
  damping = 1;
  low = 1;
  band = 1;
  high = 1;
  readonly #sampleRate: Hertz;
  /** What it was last set to. */
  #type: FilterType | null = null;
  #frequency: Hertz = NaN;
  #q = NaN;
  #boost: Decibels = NaN;

  constructor(sampleRate: Hertz) {
    this.#sampleRate = sampleRate;
  }

  set(type: FilterType, frequency: Hertz, q: number, boost: Decibels): this {
    if (type === this.#type && frequency === this.#frequency && q === this.#q && boost === this.#boost)
      return this;
    this.#type = type;
    this.#frequency = frequency;
    this.#q = q;
    this.#boost = boost;
    const root = hasGain(type) ? 10 ** (boost / 40) : 1;
    const shift = type === 'lowshelf' ? 1 / Math.sqrt(root) : type === 'highshelf' ? Math.sqrt(root) : 1;
    this.gain = prewarped(frequency, this.#sampleRate) * shift;
    this.damping = 1 / (type === 'peak' ? q * root : q);
    this.low = type === 'highpass' || type === 'bandpass' ? 0 : type === 'lowshelf' ? root * root : 1;
    this.high = type === 'lowpass' || type === 'bandpass' ? 0 : type === 'highshelf' ? root * root : 1;
    const middle =
      type === 'peak'
        ? root * root
        : type === 'allpass'
          ? -1
          : hasGain(type) || type === 'bandpass'
            ? root
            : 0;
    this.band = middle * this.damping;
    return this;
  }

  decibelsAt(frequency: Hertz): Decibels {
    const w = prewarped(frequency, this.#sampleRate) / this.gain;
    const above = (this.low - this.high * w * w) ** 2 + (this.band * w) ** 2;
    return 10 * Math.log10(above / ((1 - w * w) ** 2 + (this.damping * w) ** 2));
  }
}

const workspace = onFirstUse(() => {
  const memory = threadMemory();
  const { buffer, byteOffset } = memory.allocate(4);
  return { kernels: memory.kernels, state: new Float64Array(buffer, byteOffset, 2), address: byteOffset };
});

/** The memory of one channel that runs through a `FilterShape`. */
export class FilterState {
  band = 0;
  low = 0;

  step(input: number, shape: FilterShape): number {
    const { gain, damping } = shape;
    const high = (input - (gain + damping) * this.band - this.low) / (1 + gain * (gain + damping));
    const band = gain * high + this.band;
    const low = gain * band + this.low;
    this.band = flushed(2 * band - this.band);
    this.low = flushed(2 * low - this.low);
    return shape.low * low + shape.band * band + shape.high * high;
  }

  /** `step` for a block. `result` may be `input`. */
  run(input: Signal, shape: FilterShape, result: Signal, frames: Frames): void {
    const source = input.readAddress();
    this.runAt(source, shape, result.writeAddress(), frames);
  }

  /** The same, for addresses in the thread's kernel memory. */
  runAt(
    input: number,
    { gain, damping, low, band, high }: FilterShape,
    result: number,
    frames: Frames,
  ): void {
    const { kernels, state, address } = workspace();
    state[0] = this.band;
    state[1] = this.low;
    kernels.filterBlock(result, input, frames, address, gain, damping, low, band, high);
    this.band = flushed(state[0]);
    this.low = flushed(state[1]);
  }
}
