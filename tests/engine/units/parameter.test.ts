import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TRACK_GAIN, TRACK_PAN } from '#engine/project/mix-parameters.ts';
import { formatValue, parseValue } from '#engine/units/parameter-text.ts';
import { travelOf, valueAt } from '#engine/units/parameter.ts';
import { checkProperty } from '../../support/property.ts';

const FREQUENCY = {
  label: '',
  help: '',
  unit: 'Hz',
  min: 20,
  max: 20_000,
  default: 1000,
  scale: 'log',
  step: 0.1,
};

test.each([
  [FREQUENCY, '1.2k', 1200],
  [FREQUENCY, ' 1,5 kHz', 1500],
  [TRACK_GAIN, '-6 dB', -6],
  [TRACK_GAIN, '−0,5', -0.5],
  [TRACK_GAIN, '-inf', TRACK_GAIN.min],
  [TRACK_PAN, '30L', -0.3],
  [TRACK_PAN, 'r50', 0.5],
  [TRACK_PAN, 'C', 0],
  [TRACK_GAIN, 'loud', undefined],
  [TRACK_GAIN, '6 Hz', undefined],
  [TRACK_GAIN, '', undefined],
])('typed text %#', (parameter, text, value) => {
  expect(parseValue(parameter, text)).toBe(value);
});

test('whatever a control shows reads back as the same value', () => {
  const parameters = fc.constantFrom(FREQUENCY, TRACK_GAIN, TRACK_PAN);
  checkProperty(
    fc.property(parameters, fc.integer({ min: 0, max: 1000 }), (parameter, perMille) => {
      const value = valueAt(parameter, perMille / 1000);
      expect(Math.abs(parseValue(parameter, formatValue(parameter, value)) - value)).toBeLessThanOrEqual(
        Math.abs(value) * 1e-4,
      );
      expect(valueAt(parameter, travelOf(parameter, value))).toBe(value);
    }),
  );
});

test('the middle of a logarithmic control is the geometric mean', () => {
  expect(valueAt(FREQUENCY, 0.5)).toBe(632.5);
});
