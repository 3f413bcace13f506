import type { Instrument, Zone } from '../declaration.ts';
import { MADE_ROOTS } from './made-samples.ts';

function pitched(name: string, values: Zone): Instrument {
  const zones = MADE_ROOTS.map((root, index) => ({
    sample: `${name}-${root}`,
    root,
    lowKey: index === 0 ? 0 : root - 6,
    highKey: index === MADE_ROOTS.length - 1 ? 127 : root + 5,
    ...values,
  }));
  return { zones, programs: {}, layers: true };
}

function hit(sample: string, lowKey: number, highKey: number, values: Zone = {}): Zone {
  return { sample, lowKey, highKey, root: lowKey, tracking: 0, oneShot: true, ...values };
}

export const TINE_PIANO = pitched('tines', {
  gain: -4,
  release: 250,
  filter: 'lowpass',
  cutoff: 700,
  cutoffByVelocity: 48,
});

export const MADE_INSTRUMENTS: { name: string; help: string; instrument: Instrument }[] = [
  { name: 'Tine piano', help: 'An electric piano that brightens as you dig in.', instrument: TINE_PIANO },
  {
    name: 'Harp',
    help: 'Plucked strings that ring on.',
    instrument: pitched('string', { gain: -2, release: 1800 }),
  },
  {
    name: 'Wooden bars',
    help: 'Somewhere between a marimba and a xylophone.',
    instrument: pitched('bar', { gain: -2, oneShot: true }),
  },
  {
    name: 'Soft ensemble',
    help: 'Looped strings in stereo, slow to start and to end.',
    instrument: pitched('ensemble', { gain: -3, loop: 'always', attack: 180, release: 900, touch: 0.6 }),
  },
  {
    name: 'Drum kit',
    help: 'Kick, snare, toms, hi-hats and a cymbal, on the keys of General MIDI.',
    instrument: {
      layers: true,
      programs: {},
      zones: [
        hit('kick', 35, 36, { gain: 3 }),
        hit('snare', 37, 40),
        ...[41, 43, 45, 47, 48, 50].map((key) =>
          hit('tom', key, key, { root: 45, tracking: 1, pan: (45 - key) / 10 }),
        ),
        ...[42, 44].map((key) => hit('closed-hat', key, key, { gain: -6, group: 1 })),
        hit('open-hat', 46, 46, { gain: -6, cutBy: 1 }),
        hit('cymbal', 49, 49, { gain: -5 }),
        hit('cymbal', 51, 59, { gain: -9, tune: 4 }),
      ],
    },
  },
];

export const DRUM_KIT = MADE_INSTRUMENTS.at(-1)!;
