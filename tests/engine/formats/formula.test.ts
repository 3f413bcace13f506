import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { parseFormula } from '#engine/formats/formula.ts';
import { checkProperty } from '../../support/property.ts';

test.each([
  ['tanh(3*x)', Math.tanh(1.5)],
  ['1 - 2 - 3 + x', -3.5],
  ['8 / 4 / x', 4],
  ['-x^2', -0.25],
  ['2^3^2', 512],
  ['2 ** -x', Math.SQRT1_2],
  ['4x(x + 1)', 3],
  ['SIN(π x)', 1],
  ['max(x, 1e-1) × min(2; 3)', 1],
  ['max(1,5)', 5],
  ['0,25 + x', 0.75],
  ['−1.75 % 1', 0.25],
  ['log10(100) + ln(e)', 3],
])('%s at 0.5 is %f', (text, value) => {
  expect(parseFormula(text)(0.5)).toBeCloseTo(value, 12);
});

test.each([
  ['', 'it ends where a number, x or a known function should follow'],
  ['tanh(3*x', 'it ends where ")" should follow'],
  ['2 3', '"3" at character 3 should be an operator'],
  ['sin x', '"x" at character 5 should be "("'],
  ['process.exit(1)', '"process" at character 1 should be a number, x or a known function'],
  ['constructor(x)', '"constructor" at character 1'],
  ['('.repeat(100_000), 'it is over 500 characters long'],
])('%j is refused', (text, message) => {
  expect(() => parseFormula(text)).toThrow(message);
});

test('any text gives a formula or a clear error', () => {
  const token = fc.oneof(
    fc.constantFrom(...'x()+-*/^,.2e '.split(''), 'sin', 'max', '__proto__'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  checkProperty(
    fc.property(fc.array(token, { maxLength: 12 }), (tokens) => {
      let result;
      try {
        result = parseFormula(tokens.join(''))(0.3);
      } catch (error) {
        result = error;
      }
      expect(typeof result === 'number' || result instanceof InputError).toBe(true);
    }),
    2000,
  );
});
