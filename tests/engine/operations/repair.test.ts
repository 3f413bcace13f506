import { describe, expect, test } from 'vitest';
import { decibels, distance, fitSine, middle, noise, sine } from '../../support/signals.ts';
import { apply, RATE } from './support.ts';

test('remove-dc subtracts the mean of each channel', () => {
  const tone = sine(100, RATE, RATE);
  const shifted = [0.25, -0.1].map((offset) => tone.map((sample) => sample + offset));
  expect(distance(apply('remove-dc', shifted), [tone, tone])).toBeLessThan(1e-7);
});

describe('fir-lowpass', () => {
  test('is flat below its cutoff, 6 dB down at it and 90 dB down above it', () => {
    const gainAt = (hertz) => {
      const [result] = apply('fir-lowpass', [sine(hertz, 8000, RATE, 1)], { cutoff: 4000, taps: 511 });
      return decibels(fitSine(middle(result), hertz, RATE).amplitude);
    };
    for (const hertz of [100, 3700]) expect(Math.abs(gainAt(hertz))).toBeLessThan(0.001);
    expect(gainAt(4000)).toBeCloseTo(-6.02, 1);
    for (const hertz of [4300, 9000, 23_000]) expect(gainAt(hertz)).toBeLessThan(-90);
  });

  test.each([3, 100, 20_001])('with %i taps has no delay, even between blocks', (taps) => {
    const tone = sine(3, 200_000, RATE);
    const [result] = apply('fir-lowpass', [tone], { cutoff: 5000, taps });
    expect(distance([middle(result)], [middle(tone)])).toBeLessThan(2e-5);
  });

  test('has a symmetric response of as many taps as asked', () => {
    const impulse = Float32Array.from({ length: 101 }, (_, frame) => Number(frame === 50));
    const [response] = apply('fir-lowpass', [impulse], { cutoff: 1234, taps: 31 });
    expect(distance([response], [response.toReversed()])).toBeLessThan(1e-9);
    expect(response.filter((weight) => Math.abs(weight) > 1e-12)).toHaveLength(31);
  });

  test('changes nothing from half the rate up', () => {
    const input = [noise(1000, 1)];
    expect(distance(apply('fir-lowpass', input, { cutoff: RATE / 2 }), input)).toBe(0);
  });
});
