import { NOTE_NAMES } from '#engine/dsp/pitch.ts';

export interface MusicalKey {
  name: string;
  /** In semitones above C. */
  tonic: number;
  isMinor: boolean;
  /** Its hour on the Camelot wheel, which goes round by fifths with C major at 8. */
  hour: number;
  camelot: string;
}

/** In the order of the wheel. */
export const MUSICAL_KEYS: readonly MusicalKey[] = NOTE_NAMES.flatMap((name, tonic) =>
  [true, false].map((isMinor) => {
    const hour = ((7 * (tonic + (isMinor ? 3 : 0)) + 7) % 12) + 1;
    return {
      name: `${name} ${isMinor ? 'minor' : 'major'}`,
      tonic,
      isMinor,
      hour,
      camelot: `${hour}${isMinor ? 'A' : 'B'}`,
    };
  }),
).sort((a, b) => a.hour - b.hour || Number(b.isMinor) - Number(a.isMinor));

/** Itself, its relative key, and those a fifth to either side. */
export function keysThatMixWith(name: string): MusicalKey[] {
  const key = MUSICAL_KEYS.find((each) => each.name === name);
  return MUSICAL_KEYS.filter(
    ({ hour, isMinor }) =>
      key && (hour === key.hour || (isMinor === key.isMinor && [1, 11].includes(Math.abs(hour - key.hour)))),
  );
}
