import { SILENCE_DB } from '#engine/dsp/decibels.ts';

/** A continuous value that a user can set. Its control, text, tooltip and validation derive from this. */
export interface NumberParameter {
  kind: 'number';
  label: string;
  help: string;
  /** `pan` runs from -1 (left) to 1 (right), `st` is semitones, and `key` is a MIDI note number. */
  unit: 'dB' | 'LUFS' | 'Hz' | 'ms' | 's' | '%' | '°' | 'st' | 'key' | 'pan' | '';
  min: number;
  max: number;
  default: number;
  /**
   * How a control's travel maps to the value. A `fader` is in dB, and its bottom is silence. `wide` is
   * logarithmic far from zero and linear near it, for a range of many decades that reaches or crosses zero.
   */
  scale: 'linear' | 'log' | 'wide' | 'fader';
  /** Controls round to a multiple of it. */
  step: number;
  /** Its range is too wide to turn through, so it gets a text field and no knob. */
  isTyped?: boolean;
  /** It is 0 or 1, and is shown as a switch. */
  isToggle?: boolean;
  /** What 0 stands for, where that is not an amount. */
  zeroLabel?: string;
  /** In a graph it is fixed when the unit is made, and so takes no cable. */
  isSetting?: boolean;
  /** In a graph a cable may take it beyond its range. */
  isUnbounded?: boolean;
  /** It is of no use without a cable, so it gets no knob. */
  needsCable?: boolean;
}

export type NumberLimits = Pick<NumberParameter, 'min' | 'max' | 'default'>;

/** A `wide` scale is linear within about so many steps of zero. */
const WIDE_KNEE_STEPS = 300;
/** Its step suits small values, so a control rounds large ones to this many figures. */
const WIDE_FIGURES = 4;

/** Amplitude rises as this power of a fader's travel, which gives most of the travel to the top 30 dB. */
export const FADER_TAPER = 3;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

function narrowed(value: number, step: number): number {
  return Math.asinh(value / (WIDE_KNEE_STEPS * step));
}

/** Where a value lies on a control, from 0 to 1. */
export function travelOf({ min, max, scale, step }: NumberParameter, value: number): number {
  if (value <= min) return 0;
  if (value >= max) return 1;
  if (scale === 'fader') return 10 ** ((value - max) / (20 * FADER_TAPER));
  if (scale === 'wide')
    return (narrowed(value, step) - narrowed(min, step)) / (narrowed(max, step) - narrowed(min, step));
  return scale === 'log' ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

export function unroundedValueAt({ min, max, scale, step }: NumberParameter, travel: number): number {
  if (travel <= 0) return min;
  if (scale === 'fader') return Math.max(min, max + 20 * FADER_TAPER * Math.log10(travel));
  if (scale === 'wide')
    return (
      WIDE_KNEE_STEPS * step * Math.sinh(narrowed(min, step) * (1 - travel) + narrowed(max, step) * travel)
    );
  return scale === 'log' ? min * (max / min) ** travel : min + (max - min) * travel;
}

export function valueAt(parameter: NumberParameter, travel: number): number {
  if (travel <= 0) return parameter.min;
  const value = unroundedValueAt(parameter, travel);
  return roundToStep(parameter, parameter.scale === 'wide' ? Number(value.toPrecision(WIDE_FIGURES)) : value);
}

export function roundToStep({ min, max, step }: NumberParameter, value: number): number {
  // Twelve digits drop the binary residue of a decimal step, and adding zero drops the sign of -0.
  return clamp(Number((Math.round(value / step) * step).toPrecision(12)), min, max) + 0;
}

export function fader(label: string, help: string, max: number): NumberParameter {
  return {
    kind: 'number',
    label,
    help,
    unit: 'dB',
    min: SILENCE_DB,
    max,
    default: 0,
    scale: 'fader',
    step: 0.1,
  };
}
