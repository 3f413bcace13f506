import type { Hertz } from '#engine/quantities.ts';

export const MIDDLE_C = 60;
export const CONCERT_PITCH: Hertz = 440;
export const CONCERT_KEY = 69;
export const NOTE_NAMES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];

export function semitonesToRatio(semitones: number): number {
  return 2 ** (semitones / 12);
}

/** A key is a MIDI note number, and may have a fraction. */
export function keyToHertz(key: number): Hertz {
  return CONCERT_PITCH * semitonesToRatio(key - CONCERT_KEY);
}

export function hertzToKey(frequency: Hertz): number {
  return CONCERT_KEY + 12 * Math.log2(frequency / CONCERT_PITCH);
}

/** Middle C is C4. */
export function nameOfKey(key: number): string {
  return `${NOTE_NAMES[key % 12]}${Math.floor(key / 12) - 1}`;
}

/** Reads "C4", "f#2" or "Bb-1". */
export function keyOfName(name: string): number | undefined {
  const match = /^([a-g])([#♯b♭]?)(-?\d)$/i.exec(name);
  if (!match) return undefined;
  const accidental = match[2] === '' ? 0 : '#♯'.includes(match[2]) ? 1 : -1;
  return 12 * (Number(match[3]) + 1) + NOTE_NAMES.indexOf(match[1].toUpperCase()) + accidental;
}
