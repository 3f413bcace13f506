import { pitchOfNote } from '#engine/analysis/note-pitch.ts';
import { hertzToKey, keyOfName, MIDDLE_C } from '#engine/dsp/pitch.ts';
import type { SamplerInfo } from '#engine/formats/audio/types.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import type { Zone } from '../declaration.ts';
import { valuesOfZone, zoneOf, type ZoneValues } from './zone.ts';

/** Where General MIDI's drums begin. */
const FIRST_DRUM_KEY = 36;

/** A note such as "F#3" or "Bb2" that stands as a word of its own, or else a number of three digits such as "060". */
export function keyInName(name: string, { takesNumbers } = { takesNumbers: true }): number | undefined {
  const note = [...name.matchAll(/(?<![a-z])([a-g])(#|♯|s|b|♭)?(-1|\d)(?!\d)/gi)].at(-1);
  const number = takesNumbers ? /(?<!\d)[01]\d\d(?!\d)/.exec(name)?.[0] : undefined;
  const key = note ? keyOfName(note[1] + (note[2] ?? '').replace(/s/i, '#') + note[3]) : Number(number);
  return key !== undefined && key >= 12 && key <= 127 ? key : undefined;
}

/** In keys, with a fraction. Null for a sound without pitch. */
export function pitchOfSample(
  channels: Block,
  sampleRate: Hertz,
  name: string,
  info?: SamplerInfo,
): number | null {
  // Many programs write middle C into every file, whatever it holds.
  if (info?.key !== undefined && info.key !== MIDDLE_C) return info.key;
  const hertz =
    pitchOfNote(channels[0], sampleRate) ??
    (channels.length > 1 ? pitchOfNote(channels[1], sampleRate) : null);
  const [heard, named] = [
    hertz === null ? null : hertzToKey(hertz),
    keyInName(name, { takesNumbers: false }),
  ];
  // Names differ by an octave on which C is middle C, so what is heard comes first. Numbers do not.
  const numbered = named === undefined ? keyInName(name) : undefined;
  const isOctaveOff =
    heard !== null && numbered !== undefined && Math.abs(Math.abs(numbered - heard) - 12) < 0.5;
  return isOctaveOff ? heard + 12 * Math.sign(numbered - heard) : (heard ?? named ?? null);
}

export function zoneOfSample(
  sample: string,
  pitch: number | null,
  name: string,
  info?: SamplerInfo,
): Partial<ZoneValues> {
  const named = keyInName(name);
  const loop =
    info?.loop && ({ loop: 'always', loopStart: info.loop.start, loopEnd: info.loop.end } as const);
  if (pitch === null) return { sample, ...(loop ?? { oneShot: true }), tracking: 0 };
  const root = named !== undefined && Math.abs(pitch - named) < 0.75 ? named : Math.round(pitch);
  return { sample, root, tune: Number((root - pitch).toFixed(3)), ...loop };
}

/**
 * Gives each pitched zone the keys that are nearest to its root, and those of one root a share each of the
 * velocities, in the order given. Others get a key each, and one alone gets all keys and is transposed.
 */
export function spreadZones(zones: readonly Zone[]): Zone[] {
  const all = zones.map(valuesOfZone);
  if (all.length === 1 && all[0].tracking === 0)
    return [zoneOf({ ...all[0], tracking: 1, root: MIDDLE_C, lowKey: 0, highKey: 127 })];
  const [pitched, hits] = [true, false].map((wanted) =>
    all.filter(({ tracking }) => (tracking !== 0) === wanted),
  );
  const roots = [...new Set(pitched.map(({ root }) => root))].sort((a, b) => a - b);
  // Beside pitched zones, the hits take the lowest keys.
  const firstHit = Math.max(
    0,
    Math.min(
      roots.length > 0 ? roots[0] - 12 - hits.length : FIRST_DRUM_KEY,
      FIRST_DRUM_KEY,
      128 - hits.length,
    ),
  );
  const lowest = hits.length > 0 ? Math.min(firstHit + hits.length, roots.at(0) ?? 0) : 0;

  return all.map((zone) => {
    const key = Math.min(127, firstHit + hits.indexOf(zone));
    if (zone.tracking === 0) return zoneOf({ ...zone, root: key, lowKey: key, highKey: key });
    const index = roots.indexOf(zone.root);
    const alike = pitched.filter(({ root }) => root === zone.root);
    const velocityAt = (layer: number): number => Math.round((128 * layer) / alike.length);
    return zoneOf({
      ...zone,
      lowKey: index === 0 ? lowest : Math.floor((roots[index - 1] + zone.root) / 2) + 1,
      highKey: index === roots.length - 1 ? 127 : Math.floor((zone.root + roots[index + 1]) / 2),
      lowVelocity: velocityAt(alike.indexOf(zone)),
      highVelocity: velocityAt(alike.indexOf(zone) + 1) - 1,
    });
  });
}
