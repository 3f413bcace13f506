import { describe, expect, test } from 'vitest';
import { concatenate, distance, fitSine, middle, noise, peak, sine } from '../../support/signals.ts';
import { apply, RATE } from './support.ts';

test('reverse is exact across blocks', () => {
  const stereo = [noise(40_001, 1), noise(40_001, 2)];
  expect(
    distance(
      apply('reverse', stereo),
      stereo.map((samples) => samples.toReversed()),
    ),
  ).toBe(0);
});

describe('change-speed', () => {
  test.each([0.05, 0.5, 1, 1.059463, 3])('at %f scales pitch and length', (factor) => {
    const [result] = apply('change-speed', [sine(1000, 24_000, RATE)], { factor });
    expect(result.length).toBe(Math.round(24_000 / factor));
    const { amplitude, residualDb } = fitSine(middle(result), 1000 * factor, RATE);
    expect(amplitude).toBeCloseTo(0.5, 3);
    expect(residualDb).toBeLessThan(-120);
  });

  test('removes what would alias', () => {
    expect(peak(middle(apply('change-speed', [sine(15_000, RATE, RATE)], { factor: 2 })[0]))).toBeLessThan(
      1e-6,
    );
  });
});

describe('truncate-silence', () => {
  const sound = new Float32Array(4800).fill(0.5);
  const pause = (seconds) => new Float32Array(seconds * RATE);
  const joined = (...parts) => concatenate(parts.map((part) => [part]))[0];

  test('shortens long pauses, also at the ends, and leaves short ones', () => {
    const input = joined(pause(1), sound, pause(0.25), sound, pause(2), sound, pause(0.5));
    const expected = joined(pause(0.125), sound, pause(0.25), sound, pause(0.125), sound, pause(0.125));
    expect(distance(apply('truncate-silence', [input], { keep: 125 }), [expected])).toBe(0);
  });

  test('cuts only where every channel is quiet, and never lengthens', () => {
    const stereo = [joined(pause(1), sound), noise(RATE + sound.length, 1)];
    expect(distance(apply('truncate-silence', stereo), stereo)).toBe(0);
    expect(distance(apply('truncate-silence', [stereo[0]], { keep: 3000 }), [stereo[0]])).toBe(0);
  });

  test.each([0, 100])('makes no click in a hum with keep=%i', (keep) => {
    const steepest = (samples) => peak(samples.subarray(1).map((sample, frame) => sample - samples[frame]));
    const hum = sine(50, RATE + 480, RATE, 0.009);
    const [result] = apply('truncate-silence', [hum], { keep });
    expect(result.length).toBe((Math.max(5, keep) * RATE) / 1000);
    expect(steepest(result)).toBeLessThan(2 * steepest(hum));
  });
});
