import type { Decibels } from '#engine/quantities.ts';

/** The bottom of a fader, which is true silence. It is a finite number so that JSON can hold it. */
export const SILENCE_DB: Decibels = -96;

export function decibelsToGain(decibels: Decibels): number {
  return 10 ** (decibels / 20);
}

export function gainToDecibels(gain: number): Decibels {
  return 20 * Math.log10(gain);
}

export function faderToGain(decibels: Decibels): number {
  return decibels <= SILENCE_DB ? 0 : decibelsToGain(decibels);
}
