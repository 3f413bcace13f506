import { expect, test } from 'vitest';
import { distance, noise, peak, scaled } from '../../support/signals.ts';
import { apply } from './support.ts';

const stereo = [noise(40_000, 1, 0.1), noise(40_000, 2, 0.3)];
const ones = (frames) => [new Float32Array(frames).fill(1)];

test('gain and invert scale every sample', () => {
  expect(
    distance(
      apply('gain', stereo, { gain: 20 }),
      stereo.map((samples) => scaled(samples, 10)),
    ),
  ).toBe(0);
  expect(
    distance(
      apply('invert', stereo),
      stereo.map((samples) => scaled(samples, -1)),
    ),
  ).toBe(0);
});

test('normalize reaches the peak and keeps the balance', () => {
  const [left, right] = apply('normalize', stereo, { peak: -20 });
  expect(peak(right)).toBeCloseTo(0.1, 7);
  expect(peak(left) / peak(right)).toBeCloseTo(peak(stereo[0]) / peak(stereo[1]), 6);
  expect(peak(apply('normalize', stereo, { peak: 0 })[1])).toBe(1);
  expect([...apply('normalize', [[0, 0]])[0]]).toEqual([0, 0]);
});

test('fades run between exact silence and full level', () => {
  expect([...apply('fade-in', ones(5))[0]]).toEqual([0, 0.25, 0.5, 0.75, 1]);
  const [faded] = apply('fade-out', ones(6), { duration: 3 }, { sampleRate: 1000 });
  expect([...faded]).toEqual([1, 1, 1, 1, 0.5, 0]);
});

test.each([
  ['linear', 1],
  ['s-curve', 1],
  ['equal-power', 2],
])('%s fades in and out sum to 1 at power %i', (shape, power) => {
  const [[rising], [falling]] = ['fade-in', 'fade-out'].map((id) => apply(id, ones(40_000), { shape }));
  const sum = rising.map((gain, frame) => gain ** power + falling[frame] ** power);
  expect(distance([sum], ones(40_000))).toBeLessThan(1e-6);
});
