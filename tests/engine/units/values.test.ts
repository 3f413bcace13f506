import { expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { findUnit } from '#engine/units/registry.ts';
import { parseTypedValue } from '#engine/units/value-text.ts';
import { defaultValues, MAX_DRAWING_POINTS, resolveValues } from '#engine/units/values.ts';

const TABLE = {
  cutoff: { kind: 'number', unit: 'Hz', min: 20, max: 20_000, default: 1000, scale: 'log', step: 1 },
  shape: { kind: 'choice', choices: { sine: 'Sine', square: 'Square' }, default: 'sine' },
  linked: { kind: 'switch', default: true },
  wave: { kind: 'drawing', min: -1, max: 1, default: [0] },
  profile: { kind: 'audio' },
};

test('defaults fill what is not given, and leave out audio', () => {
  const defaults = { cutoff: 1000, shape: 'sine', linked: true, wave: [0] };
  expect(defaultValues(TABLE)).toEqual(defaults);
  expect(resolveValues(TABLE, { cutoff: 20, shape: undefined })).toEqual({ ...defaults, cutoff: 20 });
});

test.each([
  ['cutoff', 19],
  ['cutoff', NaN],
  ['cutoff', '100'],
  ['shape', 'toString'],
  ['linked', 1],
  ['wave', []],
  ['wave', [0, 2]],
  ['wave', Array(3)],
  ['wave', Array(MAX_DRAWING_POINTS + 1).fill(0)],
  ['profile', 'a.wav'],
  ['constructor', 1],
])('a bad %s is refused by name (%#)', (key, value) => {
  expect(() => resolveValues(TABLE, { [key]: value })).toThrow(InputError);
  expect(() => resolveValues(TABLE, { [key]: value })).toThrow(key);
});

test.each([
  ['cutoff', '1,2k', 1200],
  ['shape', ' SQUARE', 'square'],
  ['linked', 'Off', false],
  ['wave', '0; 0,5  -1', [0, 0.5, -1]],
])('%s reads %j', (key, typed, value) => {
  expect(parseTypedValue(key, TABLE[key], typed)).toEqual(value);
});

test.each([
  ['cutoff', '5 dB', 'a number from 20 to 20000 Hz'],
  ['shape', 'saw', 'one of sine, square'],
  ['linked', 'maybe', 'on or off'],
  ['wave', '0 x', 'numbers from -1 to 1'],
])('%s refuses %j and says what it takes', (key, typed, allowed) => {
  expect(() => parseTypedValue(key, TABLE[key], typed)).toThrow(allowed);
});

test('the words that stand for zero are read in any case', () => {
  const { timeRight } = findUnit('delay').parameters;
  for (const typed of ['As left', 'as LEFT']) expect(parseTypedValue('timeRight', timeRight, typed)).toBe(0);
});
