import { expect, test } from 'vitest';
import { RealFft } from '#engine/dsp/real-fft.ts';
import { distance, noise } from '../../support/signals.ts';

test.each([4, 8, 16, 512])('size %i agrees with the direct sum, and inverts', (size) => {
  const input = Float64Array.from(noise(size, 1));
  const fft = new RealFft(size);
  const directSum = (wave) =>
    fft.real.map((_, bin) =>
      input.reduce((sum, sample, frame) => sum + sample * wave((-2 * Math.PI * bin * frame) / size), 0),
    );
  fft.samples.set(input);
  fft.forward();
  expect(distance([fft.real, fft.imaginary], [directSum(Math.cos), directSum(Math.sin)])).toBeLessThan(1e-11);
  fft.samples.fill(0);
  fft.inverse();
  expect(distance([fft.samples], [input])).toBeLessThan(1e-14);
});
