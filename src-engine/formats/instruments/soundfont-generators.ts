import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { keyToHertz, MIDDLE_C } from '#engine/dsp/pitch.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { ZoneValues } from '#engine/units/sampler/zone.ts';

/** Those that are read, by their numbers in the specification. */
export const GENERATORS = {
  start: 0,
  end: 1,
  loopStart: 2,
  loopEnd: 3,
  startCoarse: 4,
  cutoff: 8,
  resonance: 9,
  sweep: 11,
  endCoarse: 12,
  pan: 17,
  sweepDecay: 28,
  sweepSustain: 29,
  attack: 34,
  hold: 35,
  decay: 36,
  sustain: 37,
  release: 38,
  holdByKey: 39,
  decayByKey: 40,
  instrument: 41,
  keys: 43,
  velocities: 44,
  loopStartCoarse: 45,
  attenuation: 48,
  loopEndCoarse: 50,
  semitones: 51,
  cents: 52,
  sample: 53,
  modes: 54,
  tracking: 56,
  exclusiveClass: 57,
  rootKey: 58,
} as const;
type Name = keyof typeof GENERATORS;
export type Generators = ReadonlyMap<number, number>;

/** In cents above MIDI's lowest note. A filter this high is left out. */
const OPEN_FILTER = 13_500;
const SHORTEST_TIME = -12_000;
const DEFAULTS: Partial<Record<Name, number>> = {
  cutoff: OPEN_FILTER,
  sweepDecay: SHORTEST_TIME,
  attack: SHORTEST_TIME,
  hold: SHORTEST_TIME,
  decay: SHORTEST_TIME,
  release: SHORTEST_TIME,
  tracking: 100,
  rootKey: -1,
};
/** Its falls are timed over 100 dB, and ours over 60. */
const FALL_SHARE = 0.6;
/** The cards that SoundFonts were made on apply only this share of the stated attenuation. */
const ATTENUATION_SHARE = 0.4;

export interface SampleHeader {
  name: string;
  /** These four count from the start of all samples. */
  start: Frames;
  end: Frames;
  loopStart: Frames;
  loopEnd: Frames;
  sampleRate: Hertz;
  key: number;
  cents: number;
  type: number;
}

function millisecondsOf(timecents: number): number {
  return timecents <= SHORTEST_TIME ? 0 : Number((1000 * 2 ** (timecents / 1200)).toPrecision(4));
}

/** A preset's values add to its instrument's, and its ranges narrow them. Null if the ranges do not meet. */
export function zoneOfGenerators(
  preset: Generators,
  instrument: Generators,
  sample: SampleHeader,
): Partial<ZoneValues> | null {
  const own = (name: Name): number => instrument.get(GENERATORS[name]) ?? DEFAULTS[name] ?? 0;
  const sum = (name: Name): number => own(name) + (preset.get(GENERATORS[name]) ?? 0);
  const [[lowKey, highKey], [lowVelocity, highVelocity]] = [GENERATORS.keys, GENERATORS.velocities].map(
    (id) => {
      const [outer, inner] = [preset.get(id) ?? 0x7f00, instrument.get(id) ?? 0x7f00];
      return [Math.max(outer & 255, inner & 255), Math.min((outer >> 8) & 255, (inner >> 8) & 255)];
    },
  );
  if (lowKey > highKey || lowVelocity > highVelocity) return null;

  const placeOf = (name: 'start' | 'end' | 'loopStart' | 'loopEnd'): Frames =>
    sample[name] - sample.start + own(name) + 32_768 * own(`${name}Coarse`);
  const root = own('rootKey') >= 0 ? own('rootKey') : sample.key <= 127 ? sample.key : MIDDLE_C;
  // Times that depend on the key are taken at the one that the zone is most itself at.
  const keysBelowMiddle = MIDDLE_C - clamp(root, lowKey, highKey);
  const loop = (['off', 'always', 'off', 'sustain'] as const)[own('modes') & 3];
  const held = 1 - clamp(sum('sweepSustain'), 0, 1000) / 1000;
  const cutoff = sum('cutoff') + held * sum('sweep');
  const resonanceDb = Math.max(0, sum('resonance')) / 10;
  const isFiltered = cutoff < OPEN_FILTER || sum('sweep') < 0;
  return {
    lowKey,
    highKey,
    lowVelocity,
    highVelocity,
    root,
    tune: sum('semitones') + (sum('cents') + sample.cents) / 100,
    tracking: sum('tracking') / 100,
    group: own('exclusiveClass'),
    cutBy: own('exclusiveClass'),
    start: placeOf('start'),
    end: own('end') === 0 && own('endCoarse') === 0 ? 0 : placeOf('end'),
    ...(loop !== 'off' && { loop, loopStart: placeOf('loopStart'), loopEnd: placeOf('loopEnd') }),
    attack: millisecondsOf(sum('attack')),
    hold: millisecondsOf(sum('hold') + keysBelowMiddle * sum('holdByKey')),
    decay: FALL_SHARE * millisecondsOf(sum('decay') + keysBelowMiddle * sum('decayByKey')),
    sustain: sum('sustain') >= 1000 ? 0 : decibelsToGain(-sum('sustain') / 10),
    release: FALL_SHARE * millisecondsOf(sum('release')),
    ...(isFiltered && {
      filter: 'lowpass',
      cutoff: keyToHertz(cutoff / 100),
      q: Math.SQRT1_2 * decibelsToGain(resonanceDb),
      sweep: ((1 - held) * sum('sweep')) / 100,
      sweepTime: (1 - held) * millisecondsOf(sum('sweepDecay')),
    }),
    gain: (-ATTENUATION_SHARE * Math.max(0, sum('attenuation'))) / 10 - (isFiltered ? resonanceDb / 2 : 0),
    pan: sum('pan') / 500,
  };
}
