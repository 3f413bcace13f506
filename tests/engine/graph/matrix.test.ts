import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matrixAsDiagram, matrixGraph } from '#engine/graph/matrix.ts';
import { MATRIX_CELLS } from '#engine/units/generators/matrix-layout.ts';
import {
  amplitudeAt,
  bessel,
  noteOff,
  noteOn,
  RATE,
  renderSides,
  sampled,
  signalOf,
} from '../../support/graphs.ts';
import { checkProperty } from '../../support/property.ts';
import { difference, peak } from '../../support/signals.ts';

/** Each oscillator is a cell, a frequency, an index and a level in dB. */
function valuesOf(oscillators, more = {}) {
  const values = { on11: false, on31: false, level: 0, ...more };
  for (const [cell, frequency, index = 0, level = 0] of oscillators)
    Object.assign(values, {
      [`on${cell}`]: true,
      [`frequency${cell}`]: frequency,
      [`index${cell}`]: index,
      [`level${cell}`]: level,
    });
  return values;
}

const soundOf = (oscillators, more = {}) =>
  signalOf((graph) => graph.add('am-fm-matrix', valuesOf(oscillators, more)), RATE / 2);
const sine = (hertz, time, shift = 0) => Math.sin(2 * Math.PI * hertz * time + shift);

/** 2π times the integral of a deviation by Simpson's rule, at each frame. A frequency acts half a frame late. */
function phaseShifts(deviationAt) {
  let sum = 0;
  return sampled(RATE / 2, (time) => {
    const before = sum;
    sum +=
      (deviationAt(time - 0.5 / RATE) + 4 * deviationAt(time) + deviationAt(time + 0.5 / RATE)) / (6 * RATE);
    return 2 * Math.PI * before;
  });
}

function expectFormula(samples, formula) {
  expect(peak(difference(samples, sampled(RATE / 2, formula)))).toBeLessThan(1e-3);
}

test.each([
  [false, 0],
  [true, 1],
])('AM of 1000 Hz at 200 Hz and index 0.5 has sidebands of 0.25 (keep carrier: %s)', (carrier, middle) => {
  const samples = soundOf(
    [
      ['11', 200, 0.5],
      ['21', 1000],
    ],
    { mode1: 'am', carrier },
  );
  expect([800, 1000, 1200].map((hertz) => amplitudeAt(samples, hertz))).toEqual(
    [0.25, middle, 0.25].map((size) => expect.closeTo(size, 5)),
  );
});

test('FM with index 2 has the Bessel amplitudes', () => {
  const samples = soundOf(
    [
      ['11', 200, 2],
      ['21', 3000],
    ],
    { mode1: 'fm' },
  );
  for (let k = -5; k <= 5; k++)
    expect(amplitudeAt(samples, 3000 + 200 * k)).toBeCloseTo(Math.abs(bessel(k, 2)), 4);
});

const THREE_ROWS = [
  ['12', 30, 0.8, -6],
  ['23', 170, 0.6, -3],
  ['31', 1000, 0, -2],
];
const [first, second, third] = [-6, -3, -2].map((level) => 10 ** (level / 20));
const firstShift = (time) => 0.8 * (1 - Math.cos(2 * Math.PI * 30 * (time - 0.5 / RATE)));

test('AM then AM multiplies all three', () => {
  const samples = soundOf(THREE_ROWS, { mode1: 'am', mode2: 'am' });
  expectFormula(
    samples,
    (time) => first * 0.8 * sine(30, time) * second * 0.6 * sine(170, time) * third * sine(1000, time),
  );
});

test('FM then AM multiplies the carrier by a modulated modulator', () => {
  const samples = soundOf(THREE_ROWS, { mode1: 'fm', mode2: 'am' });
  expectFormula(
    samples,
    (time) => second * 0.6 * sine(170, time, firstShift(time)) * third * sine(1000, time),
  );
});

test('AM then FM swings the deviation', () => {
  const shifts = phaseShifts((time) => first * 0.8 * sine(30, time) * 0.6 * 170 * sine(170, time));
  expectFormula(
    soundOf(THREE_ROWS, { mode1: 'am', mode2: 'fm' }),
    (time, frame) => third * sine(1000, time, shifts[frame]),
  );
});

test('FM then FM nests the modulations', () => {
  const shifts = phaseShifts((time) => 0.6 * 170 * sine(170, time, firstShift(time)));
  expectFormula(
    soundOf(THREE_ROWS, { mode1: 'fm', mode2: 'fm' }),
    (time, frame) => third * sine(1000, time, shifts[frame]),
  );
});

test('with the middle row off, row 1 modulates row 3 by its own switch', () => {
  const outer = [THREE_ROWS[0], THREE_ROWS[2]];
  expectFormula(
    soundOf(outer, { mode1: 'am', mode2: 'fm' }),
    (time) => first * 0.8 * sine(30, time) * third * sine(1000, time),
  );
  expectFormula(
    soundOf(outer, { mode1: 'fm', mode2: 'am' }),
    (time) => third * sine(1000, time, firstShift(time)),
  );
});

test('a row adds up, modulates each of the next, and has an AM index of 1 at most', () => {
  const samples = soundOf(
    [
      ['11', 20, 0.5],
      ['13', 50, 7],
      ['21', 400],
      ['22', 900],
    ],
    { mode1: 'am', level: -20 },
  );
  expectFormula(
    samples,
    (time) => 0.1 * (0.5 * sine(20, time) + sine(50, time)) * (sine(400, time) + sine(900, time)),
  );
});

test('following the keyboard, it sounds only under a key, and transposes every frequency', () => {
  const graph = matrixGraph({
    values: valuesOf(
      [
        ['11', 200, 2],
        ['31', 2000],
      ],
      { level: -6.0206 },
    ),
    followsKeyboard: true,
  });
  const [samples] = renderSides(graph, RATE, {
    events: [
      [1000, noteOn(81)],
      [30_000, noteOff(81)],
    ],
  });
  expect([peak(samples.subarray(0, 1000)), peak(samples.subarray(34_000))]).toEqual([0, 0]);
  expect(amplitudeAt(samples.subarray(2000, 26_000), 4400)).toBeCloseTo(0.5 * bessel(1, 2), 4);
});

test('opened as a diagram, any matrix gives the same sound from ordinary units', () => {
  const oscillator = (cell) =>
    fc.tuple(
      fc.constant(cell),
      fc.integer({ min: 1, max: 3000 }),
      fc.double({ min: 0.1, max: 3, noNaN: true }),
      fc.integer({ min: -20, max: 0 }),
    );
  const mode = fc.constantFrom('am', 'fm');
  checkProperty(
    fc.property(
      fc.subarray(MATRIX_CELLS).chain((cells) => fc.tuple(...cells.map(oscillator))),
      fc.record({
        mode1: mode,
        mode2: mode,
        carrier: fc.boolean(),
        level: fc.integer({ min: -30, max: -10 }),
      }),
      fc.boolean(),
      (oscillators, more, followsKeyboard) => {
        const matrix = { values: valuesOf(oscillators, more), followsKeyboard };
        const diagram = matrixAsDiagram(matrix);
        const events = [
          [0, noteOn(64, 0.7)],
          [1500, noteOff(64)],
        ];
        const [own, opened] = [matrixGraph(matrix), diagram].map(
          (graph) => renderSides(graph, 3000, { events })[0],
        );
        expect(diagram.units.map(({ type }) => type)).not.toContain('am-fm-matrix');
        expect(peak(own) > 0).toBe(oscillators.length > 0);
        expect(peak(difference(own, opened))).toBeLessThan(1e-4);
      },
    ),
    60,
  );
});
