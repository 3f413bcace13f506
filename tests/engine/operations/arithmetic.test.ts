import { describe, expect, test } from 'vitest';
import { distance, noise } from '../../support/signals.ts';
import { apply } from './support.ts';

describe('arithmetic', () => {
  test.each([
    ['add', 0.5, [0.25, 0.5, 0.75]],
    ['multiply', 2, [-0.5, 0, 0.5]],
    ['power', 2, [0.0625, 0, 0.0625]],
    ['power', 0.5, [-0.5, 0, 0.5]],
    ['power', -1, [-4, 0, 4]],
    ['logarithm', 2, [-2, 0, -2]],
    ['set', -1, [-1, -1, -1]],
  ])('%s with %f', (operator, value, expected) => {
    expect([...apply('arithmetic', [[-0.25, 0, 0.25]], { operator, value })[0]]).toEqual(expected);
  });

  test.each([1, 0, -2])('refuses a logarithm to the base %i', (value) => {
    expect(() => apply('arithmetic', [[0.5]], { operator: 'logarithm', value })).toThrow(/base/);
  });
});

describe('combine', () => {
  const combined = (values, audio, input = [[]]) =>
    apply('combine', input, values, { audio }).map((samples) => [...samples]);

  test.each([
    ['repeat', [11, 22, 31, 42, 51]],
    ['shorter', [11, 22]],
    ['longer', [11, 22, 30, 40, 50]],
    ['first', [11, 22]],
    ['second', [11, 22, 30, 40, 50]],
  ])('length=%s', (length, expected) => {
    expect(combined({ length }, { first: [[1, 2]], second: [[10, 20, 30, 40, 50]] })).toEqual([expected]);
  });

  test.each([
    ['multiply', 'longer', [8, 4, -16, 0]],
    ['power', 'longer', [16, 4, 1 / 256, 1]],
    ['logarithm', 'longer', [2, 0, 0, 0]],
    ['fill', 'longer', [2, 1, -4, 4]],
    ['fill', 'repeat', [2, 1, -4, 2]],
  ])('%s, %s', (operator, length, expected) => {
    const [result] = combined({ operator, length }, { second: [[2, 1, -4]] }, [[4, 4, 4, 4]]);
    expect(result).toEqual(expected);
  });

  test.each([1, 7, 16_384, 20_001])('repeats %i frames without a seam', (frames) => {
    const second = noise(frames, 1);
    const result = apply(
      'combine',
      [new Float32Array(70_000)],
      { length: 'repeat' },
      { audio: { second: [second] } },
    );
    expect(
      distance(result, [Float32Array.from({ length: 70_000 }, (_, frame) => second[frame % frames])]),
    ).toBe(0);
  });

  test('fits other channel counts to the input', () => {
    expect(combined({}, { second: [[10]] }, [[1], [2]])).toEqual([[11], [12]]);
    expect(combined({}, { second: [[10], [20], [60]] }, [[1]])).toEqual([[31]]);
  });
});
