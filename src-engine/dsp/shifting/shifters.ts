import type { Hertz } from '#engine/quantities.ts';
import { DelayShifter } from './delay-shifter.ts';
import { PeriodTracker } from './period-tracker.ts';
import { Picola } from './picola.ts';
import type { Shifter } from './tape.ts';
import { Vocoder } from './vocoder.ts';

export const SHIFT_METHODS = { vocoder: 'Vocoder', picola: 'PICOLA', 'delay-line': 'Delay line' };
export type ShiftMethod = keyof typeof SHIFT_METHODS;

const METHOD_HELP =
  'The vocoder suits chords and mixes, and PICOLA one voice or instrument. The delay line has the least latency, and suits single notes above 80 Hz.';

export const METHOD_PARAMETER = {
  kind: 'choice',
  label: 'Method',
  help: METHOD_HELP,
  choices: SHIFT_METHODS,
  default: 'vocoder',
} as const;

export function createShifter(
  method: ShiftMethod,
  sampleRate: Hertz,
  channels: number,
  keepsFormants = false,
): Shifter {
  if (method === 'vocoder') return new Vocoder(sampleRate, channels, keepsFormants);
  return method === 'picola'
    ? new Picola(sampleRate, channels, new PeriodTracker(sampleRate))
    : new DelayShifter(sampleRate, channels);
}
