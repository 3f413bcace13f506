import type { Block, Decibels, Frames, Hertz } from '#engine/quantities.ts';
import { GatedPowers, loudnessOfPower } from './gated-powers.ts';
import { KWeighting } from './k-weighting.ts';

/** The windows slide in ticks, which are fine enough to find their maxima. Every tenth is counted for the gates. */
const TICKS_PER_SECOND = 100;
const TICKS = { gating: 10, momentary: 40, shortTerm: 300 };
const GATE = { integrated: 10, range: 20 };
const SURROUND = 1.41;

/** For the usual layout of so many channels in WAV order. The LFE does not count, and the sides count more. */
const WEIGHTS: Partial<Record<number, number[]>> = {
  4: [1, 1, SURROUND, SURROUND],
  5: [1, 1, 1, SURROUND, SURROUND],
  6: [1, 1, 1, 0, SURROUND, SURROUND],
  7: [1, 1, 1, 0, 1, SURROUND, SURROUND],
  8: [1, 1, 1, 0, 1, 1, SURROUND, SURROUND],
};

/** In LUFS, and the range in LU. One that is not finite has had too little sound. */
export type Loudness = Record<
  'momentary' | 'shortTerm' | 'integrated' | 'range' | 'maxMomentary' | 'maxShortTerm',
  Decibels
>;

/** ITU-R BS.1770 and EBU Tech 3341 and 3342. Its memory is fixed, and `add` does not allocate. */
export class LoudnessMeter {
  /** Hears the short-term loudness ten times a second. */
  onShortTerm: ((loudness: Decibels) => void) | null = null;
  readonly #sampleRate: Hertz;
  readonly #filters: KWeighting[];
  readonly #weights: number[] | undefined;
  readonly #energies = new Float64Array(TICKS.shortTerm);
  readonly #momentary = new GatedPowers();
  readonly #shortTerm = new GatedPowers();
  #ticks = 0;
  #frames: Frames = 0;
  #energy = 0;
  #maxMomentary = 0;
  #maxShortTerm = 0;

  constructor(sampleRate: Hertz, channels: number) {
    this.#sampleRate = sampleRate;
    this.#filters = Array.from({ length: channels }, () => new KWeighting(sampleRate));
    this.#weights = WEIGHTS[channels];
  }

  add(block: Block, frames: Frames): void {
    for (let start = 0; start < frames;) {
      const left = this.#frameOf(this.#ticks + 1) - this.#frames;
      const end = Math.min(frames, start + left);
      for (let channel = 0; channel < this.#filters.length; channel++)
        this.#energy +=
          (this.#weights?.[channel] ?? 1) * this.#filters[channel].energyOf(block[channel], start, end);
      this.#frames += end - start;
      if (end - start === left) this.#tick();
      start = end;
    }
  }

  read(): Loudness {
    return {
      momentary: loudnessOfPower(this.#powerOver(TICKS.momentary)),
      shortTerm: loudnessOfPower(this.#powerOver(TICKS.shortTerm)),
      integrated: this.#momentary.meanLoudness(GATE.integrated),
      range: this.#shortTerm.percentile(GATE.range, 0.95) - this.#shortTerm.percentile(GATE.range, 0.1),
      maxMomentary: loudnessOfPower(this.#maxMomentary),
      maxShortTerm: loudnessOfPower(this.#maxShortTerm),
    };
  }

  reset(): void {
    this.#ticks = this.#frames = this.#energy = this.#maxMomentary = this.#maxShortTerm = 0;
    this.#energies.fill(0);
    this.#momentary.clear();
    this.#shortTerm.clear();
  }

  #frameOf(tick: number): Frames {
    return Math.round((tick * this.#sampleRate) / TICKS_PER_SECOND);
  }

  #powerOver(ticks: number): number {
    let sum = 0;
    for (let tick = Math.max(0, this.#ticks - ticks); tick < this.#ticks; tick++)
      sum += this.#energies[tick % TICKS.shortTerm];
    return sum / (this.#frameOf(this.#ticks) - this.#frameOf(this.#ticks - ticks));
  }

  #tick(): void {
    this.#energies[this.#ticks++ % TICKS.shortTerm] = this.#energy;
    this.#energy = 0;
    const momentary = this.#ticks < TICKS.momentary ? 0 : this.#powerOver(TICKS.momentary);
    const recent = this.#powerOver(TICKS.shortTerm);
    const shortTerm = this.#ticks < TICKS.shortTerm ? 0 : recent;
    this.#maxMomentary = Math.max(this.#maxMomentary, momentary);
    this.#maxShortTerm = Math.max(this.#maxShortTerm, shortTerm);
    if (this.#ticks % TICKS.gating > 0) return;
    this.#momentary.add(momentary);
    this.#shortTerm.add(shortTerm);
    this.onShortTerm?.(loudnessOfPower(recent));
  }
}
