import { expect, test } from 'vitest';
import { cycleOf } from '#engine/dsp/single-cycle.ts';
import { amplitudeAt, sampled } from '../../support/graphs.ts';
import { noise, peak } from '../../support/signals.ts';

const waveAt = (cycles) => 0.4 * Math.sin(2 * Math.PI * cycles) + 0.2 * Math.sin(6 * Math.PI * cycles + 1);
const harmonicsOf = (points) =>
  [1, 2, 3].map((harmonic) => amplitudeAt(points.slice(1), harmonic, points.length - 1));

test.each([100, 600, 2048, 4096])('a file of %i samples is one period, at its own level', (frames) => {
  const points = cycleOf(Float32Array.from(sampled(frames, waveAt, frames)), 44_100);
  expect(harmonicsOf(points)).toEqual([0.4, 0, 0.2].map((size) => expect.closeTo(size, 3)));
});

test.each([41.2, 261.63, 1567.98])(
  'one period is cut from a note at %f Hz, past its noisy attack',
  (hertz) => {
    const note = Float32Array.from(sampled(48_000, (time) => Math.exp(-time) * waveAt(hertz * time)));
    note.set(noise(5000, 1));
    const points = cycleOf(note, 48_000);
    const [first, second, third] = harmonicsOf(points);
    expect([second / first, third / first]).toEqual([expect.closeTo(0, 1), expect.closeTo(0.5, 1)]);
    expect([peak(points), points.at(-1)]).toEqual([1, points[0]]);
  },
);

test('silence is refused', () => {
  expect(() => cycleOf(new Float32Array(9000), 48_000)).toThrow('it is silent');
});
