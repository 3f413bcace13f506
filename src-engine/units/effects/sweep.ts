import { NOTE_VALUES, type NoteValue } from '#engine/dsp/beat-clock.ts';
import { Phasor } from '#engine/dsp/phasor.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import type { ChoiceParameter, Parameter, ParameterTable } from '../declaration.ts';
import { syncParameter } from '../graph-parameters.ts';
import type { NumberParameter } from '../parameter.ts';
import type { Setup } from '../unit.ts';

const TRIANGLE_BEND = 0.98;
const SQUARE_DRIVE = 12;

export function sweepParameters(initial: Hertz): {
  sync: ChoiceParameter<NoteValue | 'off'>;
  rate: NumberParameter & Parameter;
} {
  return {
    sync: syncParameter('The note value of one sweep, in place of the rate.'),
    rate: {
      kind: 'number',
      label: 'Rate',
      help: 'Sweeps a second.',
      unit: 'Hz',
      min: 0.01,
      max: 20,
      default: initial,
      scale: 'log',
      step: 0.01,
      shownIf: { key: 'sync', is: 'off' },
    },
  };
}

type SweepSetup = Pick<Setup<ParameterTable>, 'sampleRate' | 'clock' | 'remember' | 'scratch'> & {
  settings: { sync: NoteValue | 'off' };
};

/** The slow oscillator inside a modulation effect. */
export class Sweep {
  readonly #setup: SweepSetup;
  readonly #phasor: Phasor;
  readonly #phases: Signal;
  readonly #wave: Signal;

  constructor(setup: SweepSetup) {
    this.#setup = setup;
    this.#phasor = setup.remember(new Phasor(setup.sampleRate));
    [this.#phases, this.#wave] = [setup.scratch(), setup.scratch()];
  }

  /** Once a block, before its waves are asked for. */
  advance(rate: Signal, frames: Frames): void {
    const { clock, settings } = this.#setup;
    if (settings.sync === 'off') return this.#phasor.advance(rate, this.#phases, frames);
    const phases = this.#phases.write();
    const wholeNotes = NOTE_VALUES[settings.sync];
    for (let frame = 0; frame < frames; frame++) phases[frame] = (clock.wholeNotesAt(frame) / wholeNotes) % 1;
  }

  /** From -1 to 1, and ahead by `shift` cycles. The caller may change it, and the next call overwrites it. */
  sine(shift: number | Signal, frames: Frames): Signal {
    const wave = this.#wave;
    if (typeof shift === 'number') wave.setScaled(this.#phases, 1, shift, frames);
    else wave.setSum(this.#phases, shift, frames);
    wave.setSine(wave, frames);
    return wave;
  }

  /** The sine, bent almost into a triangle. Its corners stay round, so that they make no click. */
  triangle(shift: number | Signal, frames: Frames): Signal {
    const samples = this.sine(shift, frames).modify();
    for (let frame = 0; frame < frames; frame++)
      samples[frame] = Math.asin(TRIANGLE_BEND * samples[frame]) / Math.asin(TRIANGLE_BEND);
    return this.#wave;
  }

  /** The sine, driven almost into a square. */
  square(shift: number | Signal, frames: Frames): Signal {
    const samples = this.sine(shift, frames).modify();
    for (let frame = 0; frame < frames; frame++) samples[frame] = Math.tanh(SQUARE_DRIVE * samples[frame]);
    return this.#wave;
  }
}
