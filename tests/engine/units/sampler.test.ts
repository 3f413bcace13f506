import { describe, expect, test } from 'vitest';
import { instrumentIn, samplerGraph, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import { MADE_INSTRUMENTS } from '#engine/units/sampler/made-instruments.ts';
import { noteOff, noteOn, RATE, renderSides, roughness } from '../../support/graphs.ts';
import { samplerOf } from '../../support/instruments.ts';
import { hertzOf, keysIn, toneLevel } from '../../support/midi.ts';
import { decibels, difference, fitSine, middle, noise, peak, rms, sine } from '../../support/signals.ts';

const A4 = sine(440, RATE, RATE, 0.25);
const LOOPED = { samples: A4, root: 69, loop: 'always', release: 0 };
const controller = (number, value, channel = 0) => ({
  type: 'controller',
  channel,
  number,
  value: value / 127,
});
const level = (value) => ({ samples: new Float32Array(RATE).fill(value), tracking: 0, root: 60, release: 0 });
/** That of a steady sine. */
const roughnessOf = (hertz, amplitude) => amplitude * ((2 * Math.PI * hertz) / RATE) ** 2;
const lastSound = (samples) => samples.findLastIndex((sample) => Math.abs(sample) > 0.02);

describe.each(['resampling', 'picola', 'vocoder'])('by %s', (transposition) => {
  test.each([
    [22_050, 48_000, 57],
    [44_100, 48_000, 76],
    [96_000, 44_100, 81],
  ])('a sample at %i Hz is in tune at %i Hz, and on time', (rate, sampleRate, key) => {
    const zone = { samples: sine(440, rate, rate, 0.25), rate, root: 69, tune: 0.25, transposition };
    const [left] = samplerOf([zone], {}, sampleRate).run(1001, noteOn(key), 0.4 * sampleRate);
    const { amplitude, residualDb } = fitSine(middle(left), hertzOf(key + 0.25), sampleRate);
    expect(residualDb).toBeLessThan(-55);
    expect(amplitude).toBeCloseTo(0.25, 2);
    expect(Math.abs(left.findIndex((sample) => Math.abs(sample) > 0.01) - 1001)).toBeLessThan(
      sampleRate / 1000,
    );
  });

  test('an octave up lasts half as long only if it is resampled', () => {
    const [left] = samplerOf([{ samples: A4, root: 69, transposition }]).run(noteOn(81), 1.3 * RATE);
    expect(lastSound(left) / RATE).toBeCloseTo(transposition === 'resampling' ? 0.5 : 1, 1);
  });

  test('a loop over a whole sample neither clicks nor sticks', () => {
    const sampler = samplerOf([{ ...LOOPED, samples: sine(443.3, RATE / 4, RATE, 0.25), transposition }]);
    const [left] = sampler.run(noteOn(71), RATE, noteOff(71), 4000);
    expect(roughness(left.subarray(2000))).toBeLessThan(3 * roughnessOf(498, 0.25));
    expect(rms(left.subarray(RATE - 4000, RATE))).toBeGreaterThan(0.12);
    expect(peak(left.subarray(-2000))).toBe(0);
    expect(sampler.runner.activeVoices).toBe(0);
  });
});

test('at its root a zone gives its own samples, from its start to its end', () => {
  const samples = noise(5000, 1, 0.3);
  const [left] = samplerOf([{ samples, start: 1000, end: 3000 }]).run(noteOn(60), 4000);
  expect(peak(difference(left.subarray(100, 1900), samples.subarray(1100, 2900)))).toBeLessThan(1e-7);
  expect(peak(left.subarray(2000))).toBe(0);
});

test('a seamless loop is left as it is', () => {
  const [left] = samplerOf([{ ...LOOPED, loopStart: 1200, loopEnd: 13_200 }]).run(noteOn(69), RATE);
  expect(peak(difference(left, A4))).toBeLessThan(1e-6);
});

test('a sustain loop is left when the key is, and a release section is then played', () => {
  const samples = Float32Array.from(A4, (sample, frame) =>
    frame < RATE / 2 ? sample : 0.25 * Math.sin((2 * Math.PI * 880 * frame) / RATE),
  );
  const loop = { ...LOOPED, samples, loopStart: 1200, loopEnd: 13_200 };
  const [left] = samplerOf([{ ...loop, loop: 'sustain', release: 50_000 }]).run(
    noteOn(69),
    RATE,
    noteOff(69),
    1.5 * RATE,
  );
  expect([keysIn(left.subarray(40_000, RATE)), keysIn(left.subarray(76_000, 84_000))]).toEqual([[69], [81]]);

  const [, tail] = samplerOf([{ ...loop, releaseStart: 0.75 * RATE }])
    .run(noteOn(69), RATE, noteOff(69), RATE / 2)
    .map((side) => side.subarray(RATE));
  expect(keysIn(tail.subarray(1000, 9000))).toEqual([81]);
  expect(lastSound(tail) / RATE).toBeCloseTo(0.25, 2);
});

test('the envelope rises, holds, falls to its sustain, and is released in its time', () => {
  const [left] = samplerOf([
    { ...level(0.5), attack: 50, hold: 50, decay: 100, sustain: 0.4, release: 200 },
  ]).run(noteOn(60), RATE / 2, noteOff(60), RATE / 2);
  const at = (ms) => left[(ms * RATE) / 1000];
  expect([at(0) < 0.01, at(25) > 0.2 && at(25) < 0.48]).toEqual([true, true]);
  [0.5, 0.2, 0].forEach((wanted, index) => expect([75, 300, 720].map(at)[index]).toBeCloseTo(wanted, 3));
  expect(Math.abs(decibels(at(600) / 0.2) + 30)).toBeLessThan(1.5);
});

test('gain, pan, velocity and the filter follow their laws', () => {
  const [left, right] = samplerOf([{ ...level(0.5), gain: -6, pan: 0.5 }]).run(noteOn(60, 0.5), 1000);
  expect(right[500]).toBeCloseTo(0.5 * 10 ** (-6 / 20) * 0.25, 5);
  expect(left[500] / right[500]).toBeCloseTo(Math.SQRT1_2, 5);
  const filtered = samplerOf([{ ...LOOPED, filter: 'lowpass', cutoff: 220, q: 2, cutoffByVelocity: 12 }]).run(
    noteOn(69),
    RATE / 2,
  )[0];
  expect(toneLevel(middle(filtered), 440)).toBeCloseTo(0.5, 3);
});

test('keys and velocities choose zones, and a round robin takes turns', () => {
  const sampler = samplerOf([
    { ...level(0.1), highKey: 59 },
    { ...level(0.2), lowKey: 60, highVelocity: 63, touch: 0 },
    { ...level(0.3), lowKey: 60, lowVelocity: 64, turns: 2 },
    { ...level(0.4), lowKey: 60, lowVelocity: 64, turns: 2, turn: 2 },
  ]);
  const heard = [noteOn(59), noteOn(60, 63 / 127), noteOn(60), noteOn(61), noteOn(60)].map((note) =>
    sampler.run(note, 500, noteOff(note.key), 1500)[0][400].toFixed(2),
  );
  expect(heard).toEqual(['0.10', '0.20', '0.30', '0.40', '0.30']);
});

test('a one-shot outlasts its key until its group is cut, and a release zone starts with the key up', () => {
  const sampler = samplerOf([
    { ...level(0.1), highKey: 60, oneShot: true, cutBy: 1 },
    { ...level(0.2), lowKey: 61, group: 1, trigger: 'release' },
  ]);
  const [left] = sampler.run(noteOn(60), noteOff(60), 2000, noteOn(61), 2000, noteOff(61), 2000);
  expect([1900, 3900, 5900].map((frame) => left[frame].toFixed(2))).toEqual(['0.10', '0.10', '0.20']);
});

test('program changes choose among programs, and channel 10 plays the kit', () => {
  const sampler = samplerOf([
    level(0.1),
    { ...level(0.2), program: 5 },
    { ...level(0.3), program: 128 + 5 },
    { ...level(0.4), program: 128 * 128 },
  ]);
  const heardAfter = (channel, ...events) =>
    sampler
      .run(...events, { ...noteOn(60), channel }, 500, { ...noteOff(60), channel }, 1500)[0][400]
      .toFixed(2);
  const program = { type: 'program', number: 5 };
  expect([
    heardAfter(0),
    heardAfter(0, program),
    heardAfter(1),
    heardAfter(0, controller(0, 1), program),
    heardAfter(9),
  ]).toEqual(['0.10', '0.20', '0.10', '0.30', '0.40']);
});

describe('controllers', () => {
  const keysAfter = (sampler, ...events) => keysIn(sampler.run(...events, 2000, 8000)[0].subarray(2000));

  test('the sustain pedal holds all notes, and sostenuto only those that were down', () => {
    const sampler = samplerOf([LOOPED]);
    expect(keysAfter(sampler, controller(64, 127), noteOn(60), noteOff(60))).toEqual([60]);
    expect(keysAfter(sampler, noteOn(64), controller(64, 0))).toEqual([64]);
    expect(keysAfter(sampler, controller(66, 127), noteOff(64), noteOn(67), noteOff(67))).toEqual([64]);
    expect(keysAfter(sampler, controller(66, 0))).toEqual([]);
  });

  test('the wheel bends by its range, which the keyboard may set', () => {
    const sampler = samplerOf([LOOPED]);
    expect(keysAfter(sampler, noteOn(69), { type: 'bend', value: 1 })).toEqual([71]);
    expect(
      keysAfter(sampler, controller(101, 0), controller(100, 0), controller(6, 12), {
        type: 'bend',
        value: -1,
      }),
    ).toEqual([57]);
    expect(keysAfter(sampler, controller(121, 0))).toEqual([69]);
  });

  test('volume, expression and pan set the level, with 14 bits where they are sent', () => {
    const sampler = samplerOf([level(0.5)]);
    const settled = (...events) => sampler.run(...events, 4000).map((side) => side.at(-1));
    expect(settled(noteOn(60), controller(7, 50))[0]).toBeCloseTo(0.125, 5);
    expect(settled(controller(11, 64), controller(43, 100))[0]).toBeCloseTo(
      0.125 * ((64 * 128 + 100) / 16_383) ** 2,
      6,
    );
    expect(settled(controller(10, 127))[0]).toBeCloseTo(0, 6);
  });

  test.each([controller(1, 127), { type: 'pressure', value: 1 }, { type: 'pressure', key: 69, value: 1 }])(
    '%o brings in a vibrato',
    (event) => {
      const [left] = samplerOf([LOOPED], { vibrato: 0.1 }).run(noteOn(69), event, 2 * RATE);
      const index = (440 * (2 ** (0.1 / 12) - 1)) / 5.5;
      // The first Bessel function, to its second term.
      expect(toneLevel(left, 445.5)).toBeCloseTo(0.25 * (index / 2 - index ** 3 / 16), 3);
    },
  );

  test('all notes off respects the pedal, and panic silences even a long release at once', () => {
    const sampler = samplerOf([{ ...LOOPED, release: 20_000 }]);
    expect(keysAfter(sampler, controller(64, 127), noteOn(60), controller(123, 0))).toEqual([60]);
    const [left] = sampler.run({ type: 'panic' }, 1000);
    expect(roughness(left)).toBeLessThan(3 * roughnessOf(262, 0.25));
    expect([peak(left.subarray(300)), sampler.runner.activeVoices]).toEqual([0, 0]);
  });
});

test('going past 128 voices with the pedal down neither clicks nor sticks', () => {
  const sampler = samplerOf([
    { ...LOOPED, samples: sine(100, RATE / 10, RATE, 0.005), tracking: 0, attack: 10, release: 50 },
  ]);
  const notes = Array.from({ length: 200 }, (_, index) => [noteOn(index % 128), 97, noteOff(index % 128)]);
  const [left] = sampler.run(controller(64, 127), ...notes.flat());
  expect(sampler.runner.activeVoices).toBe(128);
  // A voice that was simply dropped would leave a step of up to its amplitude.
  expect(roughness(left)).toBeLessThan(0.005 / 100);
  expect(peak(sampler.run(controller(64, 0), 4000)[0].subarray(3000))).toBe(0);
  expect(sampler.runner.activeVoices).toBe(0);
});

test('a held note follows the gain, tuning and cutoff of its zone', () => {
  const sampler = samplerOf([{ ...LOOPED, filter: 'lowpass' }]);
  sampler.run(noteOn(69), 5000);
  const [zone] = instrumentIn(samplerIn(sampler.graph)).zones;
  const zones = [{ ...zone, gain: -6, tune: 12, cutoff: 880, q: 0.5 }];
  sampler.runner.update(samplerGraph('', { instrument: { zones, programs: {}, layers: true } }));
  const [left] = sampler.run(15_000);
  expect(toneLevel(left.subarray(5000), 880)).toBeCloseTo(0.5 * 10 ** (-6 / 20) * toneLevel(A4, 440), 3);
});

test('an edit of the instrument leaves a held note sounding, and still ends it', () => {
  const sampler = samplerOf([LOOPED]);
  const [before] = sampler.run(noteOn(69), 5000);
  const { instrument } = sampler.graph.units.find(({ type }) => type === 'sampler').values;
  sampler.runner.update(
    samplerGraph('', { instrument: { ...(instrument as object), zones: [], programs: {}, layers: true } }),
  );
  expect(peak(difference([...before, ...sampler.run(5000)[0]], A4.subarray(0, 10_000)))).toBeLessThan(1e-6);
  expect(peak(sampler.run(noteOff(69), 2000)[0].subarray(1000))).toBe(0);
});

test.each(MADE_INSTRUMENTS)('$name sounds without any file', ({ name, instrument }) => {
  const key = name === 'Drum kit' ? 38 : 64;
  const [left] = renderSides(samplerGraph(name, { instrument }), RATE / 2, { events: [[0, noteOn(key)]] });
  expect(peak(left)).toBeGreaterThan(0.05);
  expect(peak(left)).toBeLessThan(0.9);
  expect(toneLevel(left, hertzOf(key)) > 10 * toneLevel(left, hertzOf(key + 1))).toBe(name !== 'Drum kit');
});
