import { describe, expect, test } from 'vitest';
import { key } from '#engine/analysis/key.ts';
import { keysThatMixWith, MUSICAL_KEYS } from '#engine/analysis/musical-key.ts';
import { pitch } from '#engine/analysis/pitch.ts';
import { ANALYZERS, CLASSIC_TEMPO_METHODS } from '#engine/analysis/registry.ts';
import { tempo } from '#engine/analysis/tempo/tempo.ts';
import { cadence, measured } from '../../support/analysis.ts';
import { groove, GROOVE_RATE as RATE } from '../../support/grooves.ts';
import { hertzOf } from '../../support/midi.ts';
import { noise, scaled, seededRandom, sine } from '../../support/signals.ts';

const clicks = (bpm, seconds, first = 0) =>
  noise(seconds * RATE, 1).map((sample, frame) =>
    frame < first * RATE ? 0 : sample * Math.exp(-((frame / RATE - first) % (60 / bpm)) / 0.01),
  );

/** Voiced syllables of uneven length and pitch, with pauses. */
function babble(seconds, seed) {
  const [samples, random] = [new Float32Array(seconds * RATE), seededRandom(seed)];
  for (let start = 0; start < samples.length;) {
    const [length, hertz, glide] = [
      Math.round(RATE * (0.08 + 0.25 * random())),
      100 + 60 * random(),
      0.3 * (random() - 0.5),
    ];
    for (let frame = 0; frame < length && start + frame < samples.length; frame++)
      samples[start + frame] =
        Math.sin((Math.PI * frame) / length) ** 0.5 *
        (((((hertz * frame) / RATE) * (1 + (glide * frame) / length)) % 1) - 0.5);
    start += length + Math.round(RATE * (random() < 0.15 ? 0.5 : 0.06) * random());
  }
  return samples;
}

describe('tempo', () => {
  test.each([
    ['ballad', 66],
    ['hip hop', 86.5],
    ['hip hop', 95],
    ['funk', 104],
    ['shuffle', 112],
    ['house', 123.4],
    ['rock', 138],
    ['techno', 145],
    ['drum and bass', 174],
    ['punk', 192],
  ])('of %s at %d BPM is found to a tenth', (style, bpm) => {
    const values = measured(tempo, [groove(style, bpm, 16, 5)], RATE);
    expect(Math.abs(values.bpm - bpm)).toBeLessThan(0.11);
    expect([values.halfBpm, values.doubleBpm]).toEqual([
      expect.closeTo(bpm / 2, 0),
      expect.closeTo(2 * bpm, 0),
    ]);
    expect(values.tempoConfidence).toBeGreaterThan(0.4);
  });

  test('puts each beat within 20 ms, and none in the silence before', () => {
    const { bpm, beats } = measured(tempo, [clicks(100, 12, 2.5)], RATE);
    expect([bpm, beats.length]).toEqual([100, 16]);
    expect(Math.max(...beats.map((time, beat) => Math.abs(time - 2.5 - 0.6 * beat)))).toBeLessThan(0.02);
  });

  test('keeps to a range, at any level and rate, and is found in a loop of two bars', () => {
    const music = groove('drum and bass', 172, 12, 1);
    expect(measured(tempo, [music], RATE, { tempoRange: { lowest: 70, highest: 100 } }).bpm).toBe(86);
    expect(measured(tempo, [scaled(music, 1e-3)], RATE)).toEqual(measured(tempo, [music], RATE));
    expect(measured(tempo, [groove('house', 60, 16, 1)], 2 * RATE).bpm).toBe(120);
    expect(measured(tempo, [groove('house', 120, 4, 1)], RATE).bpm).toBeCloseTo(120, 0);
  });

  test.each([
    ['silence', new Float32Array(5 * RATE)],
    ['noise', noise(10 * RATE, 1)],
    ['a steady tone', sine(440, 10 * RATE, RATE)],
    [
      'a chord',
      sine(220, 10 * RATE, RATE).map(
        (sample, frame) => sample + 0.3 * Math.sin((2 * Math.PI * 277.2 * frame) / RATE),
      ),
    ],
    ['babble', babble(20, 1)],
    ['short babble', babble(6, 2)],
  ])('of %s is null', (_, samples) =>
    expect(Object.values(measured(tempo, [samples], RATE))).toEqual([null, null, null, null, null]),
  );

  // Under 120 BPM, where no comb of half the tempo meets the same clicks.
  test.each([72, 112])('by each classic method is that of clicks at %d BPM', (bpm) => {
    const found = Object.values(measured(CLASSIC_TEMPO_METHODS, [clicks(bpm / 2, 24)], 2 * RATE));
    expect(found).toEqual(CLASSIC_TEMPO_METHODS.map(() => expect.closeTo(bpm, 0)));
  });
});

describe('key', () => {
  test.each(MUSICAL_KEYS)(
    '$name is heard in its cadence, with its tuning',
    ({ name, tonic, isMinor, camelot }) => {
      const cents = 7 * tonic - 40;
      const values = measured(key, [cadence(tonic + cents / 100, isMinor)], RATE);
      expect(values).toMatchObject({ key: name, camelot, tuningCents: expect.closeTo(cents, -0.9) });
      expect(values.keyConfidence).toBeGreaterThan(0.5);
    },
  );

  test('is null for noise, babble and one note, which has a pitch', () => {
    for (const samples of [noise(5 * RATE, 1), babble(20, 1)])
      expect(measured([key, pitch], [samples], RATE)).toMatchObject({ key: null, pitchHz: null });
    expect(measured([key, pitch], [sine(hertzOf(57.1), RATE, RATE)], RATE)).toMatchObject({
      key: null,
      note: 'A3',
      pitchHz: expect.closeTo(hertzOf(57.1), 1),
    });
  });

  test('has its place on the Camelot wheel', () => {
    expect(keysThatMixWith('A minor').map(({ camelot, name }) => `${camelot} ${name}`)).toEqual([
      '7A D minor',
      '8A A minor',
      '8B C major',
      '9A E minor',
    ]);
    expect(
      keysThatMixWith('B major')
        .map(({ camelot }) => camelot)
        .sort(),
    ).toEqual(['12B', '1A', '1B', '2B']);
  });
});

test.each([
  [0, 48_000],
  [1, 1000],
  [3000, 1000],
  [50_000, 768_000],
])(
  'every analyzer gives its fields for %d frames at %d Hz, and none that JSON would lose',
  (frames, rate) => {
    for (const samples of [noise(frames, 1), new Float32Array(frames)]) {
      const values = measured(ANALYZERS, [samples, samples, samples], rate);
      expect(Object.keys(values)).toEqual(ANALYZERS.flatMap(({ fields }) => Object.keys(fields)));
      expect(JSON.parse(JSON.stringify(values))).toEqual(values);
    }
  },
);
