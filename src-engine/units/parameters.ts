import { MAX_DURATION } from '#engine/limits.ts';
import type { Decibels, Frames, Hertz } from '#engine/quantities.ts';
import type { DrawingParameter } from './declaration.ts';
import type { NumberLimits, NumberParameter } from './parameter.ts';

export function decibelParameter(label: string, help: string, range: NumberLimits): NumberParameter {
  return { kind: 'number', label, help, unit: 'dB', ...range, scale: 'linear', step: 0.1 };
}

export function levelParameter(label: string, help: string, initial: Decibels): NumberParameter {
  return decibelParameter(label, help, { min: -96, max: 0, default: initial });
}

export function frequencyParameter(label: string, help: string, initial: Hertz): NumberParameter {
  return {
    kind: 'number',
    label,
    help,
    unit: 'Hz',
    min: 1,
    max: 96_000,
    default: initial,
    scale: 'log',
    step: 0.1,
  };
}

export function timeParameter(label: string, help: string, range: NumberLimits): NumberParameter {
  return {
    kind: 'number',
    label,
    help,
    unit: 'ms',
    ...range,
    scale: range.min > 0 ? 'log' : 'linear',
    step: 1,
  };
}

/** Its default of 0 stands for the length of the input. */
export function durationParameter(help: string): NumberParameter {
  return {
    ...timeParameter('Duration', help, { min: 0, max: MAX_DURATION * 1000, default: 0 }),
    isTyped: true,
    zeroLabel: 'As selected',
  };
}

/** To the nearest frame. Something never becomes nothing. */
export function millisecondsToFrames(milliseconds: number, sampleRate: Hertz): Frames {
  return milliseconds > 0 ? Math.max(1, Math.round((milliseconds * sampleRate) / 1000)) : 0;
}

export function periodDrawing(initial: readonly number[]): DrawingParameter {
  return {
    kind: 'drawing',
    label: 'Waveform',
    help: 'One period, from its start to its end.',
    min: -1,
    max: 1,
    axis: ['0°', '90°', '180°', '270°', '360°'],
    default: initial,
  };
}
