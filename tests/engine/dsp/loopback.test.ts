import { describe, expect, test } from 'vitest';
import { findDelay, loopbackProbe } from '#engine/dsp/loopback.ts';
import { noise, sine } from '../../support/signals.ts';

describe.each([8000, 44_100, 96_000])('at %i Hz', (rate) => {
  const probe = loopbackProbe(rate);
  function capture(delay, gain, background = new Float32Array(rate)) {
    return background.map((sample, frame) => sample + gain * (probe[frame - delay] ?? 0));
  }

  test.each([0, 1, 3217])('a delay of %i is exact in either polarity, under louder noise or hum', (delay) => {
    expect(findDelay(probe, capture(delay, 1))).toBe(delay);
    expect(findDelay(probe, capture(delay, -0.1, noise(rate, 1, 0.05)))).toBe(delay);
    expect(findDelay(probe, capture(delay, 0.05, sine(50, rate, rate)))).toBe(delay);
  });

  test('an echo and a low-pass add no more than the delay of the filter, which is 0 to 4 frames', () => {
    let state = 0;
    const filtered = capture(900, 1, capture(1100, 0.5)).map((sample) => (state += 0.2 * (sample - state)));
    expect(Math.abs(findDelay(probe, filtered) - 902)).toBeLessThanOrEqual(2);
  });

  test('other sounds are not taken for the probe', () => {
    const silence = new Float32Array(rate);
    const others = [
      new Float32Array(0),
      silence,
      silence.with(rate / 2, 1),
      noise(rate, 2),
      sine(1000, rate, rate),
    ];
    expect(others.map((captured) => findDelay(probe, captured))).toEqual(others.map(() => null));
  });
});
