import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FILTER_TYPES } from '#engine/dsp/filter-shape.ts';
import { GRAPHIC_KEYS } from '#engine/units/filters/graphic-equalizer.ts';
import { bandsOf, responseAt } from '#engine/units/filters/response.ts';
import { findUnit } from '#engine/units/registry.ts';
import { defaultValues } from '#engine/units/values.ts';
import { impulse, responseOf, through } from '../../support/effects.ts';
import { RATE } from '../../support/graphs.ts';
import { checkProperty } from '../../support/property.ts';
import { distance, noise, scaled } from '../../support/signals.ts';

/** The coefficients b0 b1 b2 a0 a1 a2 of the Audio EQ Cookbook. */
function cookbook(type, frequency, q, gain, sampleRate) {
  const w = (2 * Math.PI * frequency) / sampleRate;
  const [cos, alpha, a] = [Math.cos(w), Math.sin(w) / (2 * q), 10 ** (gain / 40)];
  const poles = [1 + alpha, -2 * cos, 1 - alpha];
  const shelf = (sign) => {
    const [c, root] = [sign * cos, 2 * Math.sqrt(a) * alpha];
    return [
      a * (a + 1 - (a - 1) * c + root),
      sign * 2 * a * (a - 1 - (a + 1) * c),
      a * (a + 1 - (a - 1) * c - root),
      a + 1 + (a - 1) * c + root,
      -sign * 2 * (a - 1 + (a + 1) * c),
      a + 1 + (a - 1) * c - root,
    ];
  };
  return {
    lowpass: [(1 - cos) / 2, 1 - cos, (1 - cos) / 2, ...poles],
    highpass: [(1 + cos) / 2, -1 - cos, (1 + cos) / 2, ...poles],
    bandpass: [alpha, 0, -alpha, ...poles],
    notch: [1, -2 * cos, 1, ...poles],
    allpass: [...poles.toReversed(), ...poles],
    peak: [1 + alpha * a, -2 * cos, 1 - alpha * a, 1 + alpha / a, -2 * cos, 1 - alpha / a],
    lowshelf: shelf(1),
    highshelf: shelf(-1),
  }[type];
}

function biquad([b0, b1, b2, a0, a1, a2], samples) {
  let [x1, x2, y1, y2] = [0, 0, 0, 0];
  return Float64Array.from(samples, (x: number) => {
    const y = (b0 * x + b1 * x1 + b2 * x2 - a1 * y1 - a2 * y2) / a0;
    [x1, x2, y1, y2] = [x, x1, y, y1];
    return y;
  });
}

const sound = noise(3000, 1, 0.1);

test.each(Object.keys(FILTER_TYPES))("a %s filter nulls against the cookbook's biquad", (type) => {
  const settings = fc.record({
    frequency: fc.integer({ min: 20, max: 18_000 }),
    q: fc.constantFrom(0.3, 0.7071, 2, 12),
    gain: fc.integer({ min: -24, max: 24 }),
  });
  checkProperty(
    fc.property(settings, fc.constantFrom(44_100, 96_000), (values, sampleRate) => {
      const wanted = biquad(cookbook(type, values.frequency, values.q, values.gain, sampleRate), sound);
      expect(
        distance(through('filter', { type, ...values }, [sound], { sampleRate }), [wanted]),
      ).toBeLessThan(2e-5);
    }),
    15,
  );
});

describe('the equalizer', () => {
  const values = { type1: 'highpass', frequency1: 60, gain3: 9, gain5: -12, q5: 4, gain7: 5 };

  test('is its bands in a row, and untouched it changes no sample', () => {
    const bands = [
      ['highpass', 60, 0.71, 0],
      ['peak', 250, 1, 9],
      ['peak', 2000, 4, -12],
      ['highshelf', 9000, 0.71, 5],
    ];
    const wanted = bands.reduce(
      (samples, [type, hertz, q, gain]) => biquad(cookbook(type, hertz, q, gain, RATE), samples),
      sound,
    );
    expect(distance(through('equalizer', values, [sound]), [wanted])).toBeLessThan(1e-6);
    expect(distance(through('equalizer', {}, [sound]), [sound])).toBe(0);
  });

  test.each([
    ['equalizer', values],
    ['filter', { type: 'notch', frequency: 700, q: 2 }],
    ['graphic-equalizer', { gain125: 9, gain2000: -12, gain16000: 6 }],
  ])('the curve of the %s is what is heard', (id, changes) => {
    const unit = findUnit(id);
    const bands = bandsOf(unit, { ...defaultValues(unit.parameters), ...changes }, RATE);
    const [response] = through(id, changes, [impulse(RATE / 2)]);
    for (const hertz of [30, 110, 400, 1900, 6000, 17_000])
      expect(responseAt(bands, hertz)).toBeCloseTo(responseOf(response, hertz), 2);
  });
});

test.each([
  ['all up', () => 12, 0.5],
  ['by turns up and down', (index) => (index % 2 ? 12 : -12), 1.5],
  ['one down', (index) => (index === 4 ? -6 : 0), 0.5],
])('the graphic equalizer meets its sliders: %s', (_, gainOf, slack) => {
  const [response] = through(
    'graphic-equalizer',
    Object.fromEntries(GRAPHIC_KEYS.map((key, index) => [key, gainOf(index)])),
    [impulse(RATE)],
  );
  GRAPHIC_KEYS.forEach((key, index) =>
    expect(Math.abs(responseOf(response, 31.25 * 2 ** index) - gainOf(index)), key).toBeLessThan(slack),
  );
});

describe('the comb', () => {
  const responseFor = (values) => through('comb', { time: 2, ...values }, [impulse(RATE / 2)])[0];

  test('has notches at odd multiples of half of one over its time', () => {
    const response = responseFor({ blend: 0.5, feedforward: 0.5 });
    for (const hertz of [250, 750, 5250]) expect(responseOf(response, hertz)).toBeLessThan(-100);
    expect(responseOf(response, 1000)).toBeCloseTo(0, 3);
  });

  test('has peaks of 1 / (1 - feedback)', () => {
    expect(responseOf(responseFor({ blend: 1, feedforward: 0, feedback: 0.9 }), 1500)).toBeCloseTo(20, 2);
  });

  test('is an all-pass when its blend is minus its feedback', () => {
    const response = responseFor({ blend: -0.7, feedforward: 1, feedback: 0.7 });
    for (const hertz of [100, 250, 777, 9000]) expect(responseOf(response, hertz)).toBeCloseTo(0, 3);
  });
});

test('gain, pan and width scale as they say', () => {
  const [left, right] = [sound, noise(3000, 2, 0.1)];
  const blend = (a, b) => left.map((sample, frame) => a * sample + b * right[frame]);
  expect(distance(through('volume', { gain: -20, invert: true }, [left]), [scaled(left, -0.1)])).toBeLessThan(
    1e-8,
  );
  expect(distance(through('pan', { pan: 0.5 }, [left]), [scaled(left, Math.SQRT1_2), left])).toBeLessThan(
    1e-7,
  );
  expect(
    distance(through('width', { width: 0 }, [left, right]), [blend(0.5, 0.5), blend(0.5, 0.5)]),
  ).toBeLessThan(1e-7);
  expect(
    distance(through('width', { width: 2 }, [left, right]), [blend(1.5, -0.5), blend(-0.5, 1.5)]),
  ).toBeLessThan(1e-7);
});
