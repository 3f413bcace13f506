import { MIDDLE_C } from '#engine/dsp/pitch.ts';
import { SHIFT_METHODS } from '#engine/dsp/shifting/shifters.ts';
import { MAX_SAMPLE_RATE, MAX_SAMPLE_SECONDS } from '#engine/limits.ts';
import { TRACK_PAN } from '#engine/project/mix-parameters.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import type { Parameter, ParameterTable, ValuesOf, Zone } from '../declaration.ts';
import { audibleFrequency, qParameter } from '../effect-parameters.ts';
import {
  countSetting,
  millisecondsParameter,
  semitonesParameter,
  shareParameter,
} from '../graph-parameters.ts';
import { clamp, fader, type NumberParameter } from '../parameter.ts';
import { storedSoundOf } from '../sound-reference.ts';
import { defaultValues } from '../values.ts';
import { MADE_RATE, MADE_SAMPLES } from './made-samples.ts';

/** Programs from here on are kits of drums, which MIDI channel 10 plays. */
export const DRUM_PROGRAMS = 128 * 128;
const LONGEST_MS = 100_000;

function typed(label: string, help: string, min: number, max: number, initial: number): NumberParameter {
  return { ...countSetting(label, help, { min, max, default: initial }), isTyped: true };
}

function key(label: string, help: string, initial: number): NumberParameter {
  return { ...typed(label, help, 0, 127, initial), unit: 'key' };
}

function place(label: string, help: string, zeroLabel?: string): NumberParameter {
  return {
    ...typed(label, `${help} It counts frames of the sample.`, 0, MAX_SAMPLE_SECONDS * MAX_SAMPLE_RATE, 0),
    zeroLabel,
  };
}

export const ZONE_PARAMETERS = {
  sample: {
    kind: 'sound',
    label: 'Sample',
    help: 'What the zone plays.',
    made: MADE_SAMPLES,
    longest: MAX_SAMPLE_SECONDS,
    keepsRate: true,
    default: 'tines-60',
  },
  lowKey: key('Lowest key', 'The zone plays from this key up.', 0),
  highKey: key('Highest key', 'The zone plays up to this key.', 127),
  lowVelocity: typed('Softest', 'The least velocity that plays the zone.', 0, 127, 0),
  highVelocity: typed('Hardest', 'The greatest velocity that plays the zone.', 0, 127, 127),
  program: {
    ...typed('Program', 'The program that it belongs to, with 128 for each bank.', 0, DRUM_PROGRAMS + 127, 0),
  },
  trigger: {
    kind: 'choice',
    label: 'Plays on',
    help: 'A zone that plays on release adds the noise of a key or a damper.',
    choices: { attack: 'Key down', release: 'Key up' },
    default: 'attack',
  },
  turns: typed('Round robin', 'So many zones take turns on its keys.', 1, 128, 1),
  turn: typed('Turn', 'Which of the turns is its own.', 1, 128, 1),
  lowChance: shareParameter(
    'Chance from',
    'Each note draws a number from 0 to 1. The zone plays from this one up.',
    0,
  ),
  highChance: shareParameter('Chance to', 'The zone plays below this number.', 1),
  group: { ...typed('Group', 'A number by which other zones know it.', 0, 2 ** 31, 0), zeroLabel: 'None' },
  cutBy: {
    ...typed(
      'Cut by group',
      'A note of that group silences it, as a closed hi-hat does an open one.',
      0,
      2 ** 31,
      0,
    ),
    zeroLabel: 'None',
  },

  root: key('Root', 'The key that plays the sample as it is.', MIDDLE_C),
  transposition: {
    kind: 'choice',
    label: 'Transpose',
    help: 'Resampling plays high notes faster. The others keep the length.',
    choices: { resampling: 'Resampling', picola: SHIFT_METHODS.picola, vocoder: SHIFT_METHODS.vocoder },
    default: 'resampling',
  },
  tune: semitonesParameter('Tune', 'A hundredth is a cent.', [-128, 128], 0),
  tracking: {
    ...shareParameter('Tracking', 'Semitones for each key. At 0 all keys sound alike.', 1),
    min: -12,
    max: 12,
  },

  start: place('Start', 'Where a note begins.'),
  end: place('End', 'Where the sound ends.', 'Its end'),
  oneShot: {
    kind: 'switch',
    label: 'One-shot',
    help: 'Plays to the end, however short the note.',
    default: false,
  },
  loop: {
    kind: 'choice',
    label: 'Loop',
    help: 'A sustain loop is left when the key is let go.',
    choices: { off: 'Off', sustain: 'While held', always: 'Always' },
    default: 'off',
  },
  loopStart: place('Loop start', 'The first frame of the loop.'),
  loopEnd: place('Loop end', 'The first frame after the loop.', 'The end'),
  releaseStart: place('Release from', 'When the key is let go, it plays from here to the end.', 'Nowhere'),
  crossfade: {
    ...millisecondsParameter(
      'Crossfade',
      'Over the seam of the loop. At 0, only a seam that would click is faded.',
      2000,
      0,
    ),
    zeroLabel: 'If needed',
  },

  attack: millisecondsParameter('Attack', 'From silence to full level.', LONGEST_MS, 0),
  hold: millisecondsParameter('Hold', 'At full level.', LONGEST_MS, 0),
  decay: millisecondsParameter('Decay', 'Down to the sustain level.', LONGEST_MS, 0),
  sustain: { ...shareParameter('Sustain', 'The level while the key is held.', 1), step: 0.001 },
  release: millisecondsParameter(
    'Release',
    'The time to fall by 60 dB once the key is let go.',
    LONGEST_MS,
    200,
  ),

  filter: {
    kind: 'choice',
    label: 'Filter',
    help: 'It has two poles.',
    choices: { off: 'Off', lowpass: 'Low-pass', highpass: 'High-pass', bandpass: 'Band-pass' },
    default: 'off',
  },
  cutoff: audibleFrequency('Cutoff', 'At the softest velocity, and before the sweep.', 8000),
  q: qParameter('Q', 0.71),
  cutoffByVelocity: semitonesParameter(
    'By velocity',
    'How far the hardest note moves the cutoff.',
    [-120, 120],
    0,
  ),
  sweep: semitonesParameter('Sweep', 'How far the cutoff is moved at the start of a note.', [-120, 120], 0),
  sweepTime: millisecondsParameter('Sweep for', 'In which it comes back.', LONGEST_MS, 500),

  gain: fader('Gain', 'The level of the zone.', 48),
  pan: { ...TRACK_PAN, help: 'From -1 (left) to 1 (right).' },
  touch: shareParameter(
    'Touch',
    'At 1 the level goes with the square of the velocity. At 0 all notes are as loud.',
    1,
  ),
} satisfies ParameterTable;

export type ZoneValues = ValuesOf<typeof ZONE_PARAMETERS>;

const DEFAULTS = defaultValues(ZONE_PARAMETERS) as ZoneValues;
const complete = new WeakMap<Zone, ZoneValues>();

export function valuesOfZone(zone: Zone): ZoneValues {
  // V8 keeps so large an object as a hash table, unless it is parsed. Voices read it all the time.
  if (!complete.has(zone))
    complete.set(zone, JSON.parse(JSON.stringify({ ...DEFAULTS, ...zone })) as ZoneValues);
  return complete.get(zone)!;
}

/** It leaves out defaults, and holds numbers within their ranges, as those from other programs' files may not be. */
export function zoneOf(values: Partial<ZoneValues>): Zone {
  const zone: Record<string, unknown> = {};
  for (const name of Object.keys(values) as (keyof ZoneValues)[]) {
    const given = values[name];
    if (given === undefined || given === DEFAULTS[name]) continue;
    const parameter: Parameter = ZONE_PARAMETERS[name];
    const value =
      parameter.kind === 'number' ? tidied(clamp(given as number, parameter.min, parameter.max)) : given;
    if (!Number.isNaN(value) && value !== DEFAULTS[name]) zone[name] = value;
  }
  return zone as Zone;
}

/** Without the noise of arithmetic in its last digits, and without a sign on zero. */
function tidied(value: number): number {
  return (Number.isInteger(value) ? value : Number(value.toPrecision(10))) + 0;
}

export function describeSample(sample: string): { name: string; sampleRate: Hertz; frames: Frames } {
  return (
    storedSoundOf(sample) ?? {
      name: MADE_SAMPLES[sample].label,
      sampleRate: MADE_RATE,
      frames: Math.round(MADE_SAMPLES[sample].seconds * MADE_RATE),
    }
  );
}
