import type { Decibels, Hertz } from '#engine/quantities.ts';
import { shareParameter } from './graph-parameters.ts';
import type { NumberLimits, NumberParameter } from './parameter.ts';
import { decibelParameter, frequencyParameter } from './parameters.ts';

export function audibleFrequency(
  label: string,
  help: string,
  initial: Hertz,
  range: [min: Hertz, max: Hertz] = [10, 22_000],
): NumberParameter {
  return { ...frequencyParameter(label, help, initial), min: range[0], max: range[1] };
}

export function ratioParameter(label: string, help: string, range: NumberLimits): NumberParameter {
  return { kind: 'number', label, help, unit: '', ...range, scale: 'log', step: 0.01 };
}

export function qParameter(label: string, initial: number): NumberParameter {
  return ratioParameter(label, 'Higher is narrower, or more resonant. 0.71 gives a flat low-pass or shelf.', {
    min: 0.1,
    max: 40,
    default: initial,
  });
}

export function boostParameter(label: string, help: string, most: Decibels): NumberParameter {
  return decibelParameter(label, help, { min: -most, max: most, default: 0 });
}

/** Short of 1, so that it always dies away. */
export function feedbackParameter(help: string, initial: number, isSigned: boolean): NumberParameter {
  return { ...shareParameter('Feedback', help, initial), min: isSigned ? -0.98 : 0, max: 0.98 };
}

export function logTimeParameter(label: string, help: string, range: NumberLimits): NumberParameter {
  return {
    kind: 'number',
    label,
    help,
    unit: 'ms',
    ...range,
    scale: 'log',
    step: range.min < 0.1 ? 0.01 : range.min < 10 ? 0.1 : 1,
  };
}
