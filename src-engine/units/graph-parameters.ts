import { NOTE_VALUES, type NoteValue } from '#engine/dsp/beat-clock.ts';
import type { Hertz } from '#engine/quantities.ts';
import type { ChoiceParameter } from './declaration.ts';
import type { NumberLimits, NumberParameter } from './parameter.ts';

/** A plain number, which may stand for a level, a frequency or anything else. */
export function amountParameter(label: string, help: string, initial: number): NumberParameter {
  return {
    kind: 'number',
    label,
    help,
    unit: '',
    min: -1e6,
    max: 1e6,
    default: initial,
    scale: 'wide',
    step: 0.001,
    isUnbounded: true,
  };
}

/** From 0 to 1. */
export function shareParameter(label: string, help: string, initial: number): NumberParameter {
  return {
    kind: 'number',
    label,
    help,
    unit: '',
    min: 0,
    max: 1,
    default: initial,
    scale: 'linear',
    step: 0.01,
  };
}

export function rateParameter(label: string, help: string, max: Hertz, initial: Hertz): NumberParameter {
  return {
    kind: 'number',
    label,
    help,
    unit: 'Hz',
    min: 0,
    max,
    default: initial,
    scale: 'wide',
    step: 0.01,
  };
}

export function millisecondsParameter(
  label: string,
  help: string,
  max: number,
  initial: number,
): NumberParameter {
  return { kind: 'number', label, help, unit: 'ms', min: 0, max, default: initial, scale: 'wide', step: 0.1 };
}

export function semitonesParameter(
  label: string,
  help: string,
  range: [min: number, max: number],
  initial: number,
): NumberParameter {
  const [min, max] = range;
  return { kind: 'number', label, help, unit: 'st', min, max, default: initial, scale: 'linear', step: 0.01 };
}

export function countSetting(
  label: string,
  help: string,
  range: NumberLimits,
): NumberParameter & { isSetting: true } {
  return { kind: 'number', label, help, unit: '', ...range, scale: 'linear', step: 1, isSetting: true };
}

export const PHASE: NumberParameter = {
  kind: 'number',
  label: 'Phase',
  help: 'A shift along the cycle. A cable here modulates the phase.',
  unit: '°',
  min: -360,
  max: 360,
  default: 0,
  scale: 'linear',
  step: 1,
  isUnbounded: true,
};

export const NOTE_VALUE_CHOICES = Object.fromEntries(
  Object.keys(NOTE_VALUES).map((value) => [value, value.replace('T', ' triplet').replace('D', ' dotted')]),
) as Record<NoteValue, string>;

export function syncParameter(help: string): ChoiceParameter<NoteValue | 'off'> {
  return {
    kind: 'choice',
    label: 'Sync',
    help,
    choices: { off: 'Off', ...NOTE_VALUE_CHOICES },
    default: 'off',
  };
}

/** Gates and triggers count as open above this. */
export const GATE_THRESHOLD = 0;

export function gateParameter(label: string, help: string, initial: 0 | 1): NumberParameter {
  return { ...shareParameter(label, help, initial), step: 1, isUnbounded: true };
}
