import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { LevelDetector, Reduction } from '#engine/dsp/dynamics.ts';
import { smoothingShare } from '#engine/dsp/one-pole.ts';
import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { Decibels, Frames } from '#engine/quantities.ts';
import type { ChoiceParameter, ParameterTable } from '../declaration.ts';
import { logTimeParameter, ratioParameter } from '../effect-parameters.ts';
import type { NumberParameter } from '../parameter.ts';
import { decibelParameter } from '../parameters.ts';
import type { Setup } from '../unit.ts';

export function thresholdParameter(help: string, initial: Decibels): NumberParameter {
  return decibelParameter('Threshold', help, { min: -80, max: 0, default: initial });
}

export function dynamicsRatio(help: string, initial: number): NumberParameter {
  return ratioParameter('Ratio', help, { min: 1, max: 40, default: initial });
}

export function attackParameter(help: string, initial: number): NumberParameter {
  return logTimeParameter('Attack', `${help} It covers 63% of the way in this time.`, {
    min: 0.05,
    max: 300,
    default: initial,
  });
}

export function releaseParameter(help: string, initial: number): NumberParameter {
  return logTimeParameter('Release', `${help} It covers 63% of the way in this time.`, {
    min: 5,
    max: 3000,
    default: initial,
  });
}

export function rangeParameter(initial: Decibels, max: Decibels): NumberParameter {
  return decibelParameter('Range', 'The most that it turns down.', { min: 0, max, default: initial });
}

export const KNEE = decibelParameter('Knee', 'The span of level over which it sets in.', {
  min: 0,
  max: 24,
  default: 6,
});
export const MAKEUP = decibelParameter('Make-up', 'The gain afterwards.', { min: -24, max: 36, default: 0 });

export const DETECTOR: ChoiceParameter<'peak' | 'rms'> = {
  kind: 'choice',
  label: 'Detector',
  help: 'RMS follows loudness, and reads a sine 3 dB lower.',
  choices: { peak: 'Peak', rms: 'RMS' },
  default: 'peak',
};

type DynamicsSetup = Pick<Setup<ParameterTable>, 'sampleRate' | 'channels' | 'remember' | 'scratch'>;

/** The side path of a dynamics effect. Both sides get one gain, so that the stereo image holds. */
export class GainControl {
  /** The levels after `detect`, then the reductions that the effect makes of them, and the gains after `smooth`. */
  readonly signal: Signal;
  readonly #setup: DynamicsSetup;
  readonly #detector: LevelDetector;
  readonly #reduction: Reduction;
  readonly #down: Signal;
  readonly #up: Signal;
  readonly #factor: Signal;
  readonly #shareOf = (milliseconds: number): number =>
    smoothingShare(milliseconds / 1000, this.#setup.sampleRate);

  constructor(setup: DynamicsSetup) {
    this.#setup = setup;
    this.signal = setup.scratch();
    [this.#down, this.#up, this.#factor] = [0, 1, 2].map(() => setup.scratch());
    this.#detector = setup.remember(new LevelDetector(setup.sampleRate));
    this.#reduction = setup.remember(new Reduction());
  }

  detect(sound: StereoSignal, isRms: boolean, frames: Frames): Float32Array {
    this.#detector.run(sound, isRms, this.signal, frames);
    return this.signal.modify();
  }

  /** The times are in ms. */
  smooth(deepening: Signal, easing: Signal, frames: Frames): void {
    const { signal } = this;
    this.#down.setMapped(deepening, this.#shareOf, frames);
    this.#up.setMapped(easing, this.#shareOf, frames);
    this.#reduction.run(signal, this.#down, this.#up, frames);
    signal.kernels.gainsOfReductions(signal.writeAddress(), signal.readAddress(), frames);
  }

  raiseBy(makeup: Signal, frames: Frames): void {
    this.#factor.setMapped(makeup, decibelsToGain, frames);
    this.signal.setProduct(this.signal, this.#factor, frames);
  }

  apply(input: StereoSignal, output: StereoSignal, frames: Frames): void {
    for (let side = 0; side < this.#setup.channels; side++)
      output[side].setProduct(input[side], this.signal, frames);
  }

  /** The level now, and the deepest reduction since the last call, in dB. */
  takeReadings(): Decibels[] {
    return [this.#detector.decibels, this.#reduction.takeDeepest()];
  }
}
