import { expect, test } from 'vitest';
import { findLoop } from '#engine/units/sampler/find-loop.ts';
import { keyInName, pitchOfSample, spreadZones, zoneOfSample } from '#engine/units/sampler/spread-samples.ts';
import { valuesOfZone, zoneOf } from '#engine/units/sampler/zone.ts';
import { RATE } from '../../support/graphs.ts';
import { hertzOf } from '../../support/midi.ts';
import { harmonics } from '../../support/shifting.ts';
import { difference, noise, peak } from '../../support/signals.ts';

const noteAt = (key, levelAt?) => [harmonics(hertzOf(key), RATE / 2, levelAt)];

test.each([24.1, 40, 57.3, 68.6, 96])(
  'key %f is heard within two cents, even without its fundamental',
  (key) => {
    expect(Math.abs(pitchOfSample(noteAt(key), RATE, '') - key)).toBeLessThan(0.02);
    const hollow = noteAt(key, (hertz) => (hertz < 1.5 * hertzOf(key) ? 0 : 0.1));
    expect(Math.abs(pitchOfSample(hollow, RATE, '') - key)).toBeLessThan(0.02);
  },
);

test.each([
  ['Piano F#3 v2', 54],
  ['cello_Bb2', 46],
  ['gtr-As4', 70],
  ['take 060', 60],
  ['Tuba2', undefined],
  ['kick 2024', undefined],
])('the name "%s" gives key %s', (name, key) => expect(keyInName(name)).toBe(key));

test('the chunk comes first, then the sound, and a name settles only what they leave open', () => {
  const [hiss, note] = [[noise(RATE / 2, 1)], noteAt(57)];
  expect(pitchOfSample(note, RATE, 'C2', { key: 45.25 })).toBe(45.25);
  expect(pitchOfSample(note, RATE, 'A2', { key: 60 })).toBeCloseTo(57, 1);
  expect(pitchOfSample(note, RATE, 'piano 069')).toBeCloseTo(69, 1);
  expect([pitchOfSample(hiss, RATE, 'breath D3'), pitchOfSample(hiss, RATE, 'snare 050')]).toEqual([
    50,
    null,
  ]);
  expect(zoneOfSample('tines-60', 57.6, 'A3')).toMatchObject({ root: 57, tune: -0.6 });
});

test('notes share the keys, those of one root the velocities, and hits get a key each', () => {
  const spread = (pitches) =>
    spreadZones(pitches.map((pitch) => zoneOf(zoneOfSample('tines-60', pitch, ''))))
      .map(valuesOfZone)
      .map((zone) => [zone.lowKey, zone.highKey, zone.lowVelocity, zone.highVelocity].join(' '));
  expect(spread([72, 60, 60])).toEqual(['67 127 0 127', '0 66 0 63', '0 66 64 127']);
  expect(spread([null, null])).toEqual(['36 36 0 127', '37 37 0 127']);
  expect(spread([null])).toEqual(['0 127 0 127']);
});

test('a loop that is found joins like with like', () => {
  const samples = harmonics(233.3, RATE);
  const { start, end } = findLoop(samples, RATE, { start: 5000, end: 40_000 });
  expect(end - start).toBeGreaterThan(11_000);
  expect(
    peak(difference(samples.subarray(start - 200, start + 200), samples.subarray(end - 200, end + 200))),
  ).toBeLessThan(0.003);
  expect(findLoop(samples.subarray(0, 20), RATE, { start: 0, end: 20 })).toBeNull();
});
