import { expect, test } from 'vitest';
import { WINDOW_NAMES } from '#engine/dsp/windows.ts';
import { spectrumPeak } from '#engine/spectra/spectrum-peak.ts';
import { noise, sine } from '../../support/signals.ts';
import { bandLevel, RATE, spectrumOf } from '../operations/support.ts';

test.each(WINDOW_NAMES)('a full-scale sine reads 0 dB under a %s window, however short', (window) => {
  for (const frames of [20_000, 512]) {
    const spectrum = spectrumOf([sine(3000, frames, RATE, 1)], 2048, window);
    expect(spectrum).toHaveLength(1025);
    expect(spectrum[128]).toBeCloseTo(0, 2);
    expect(spectrumPeak(spectrum, RATE).decibels).toBeCloseTo(0, 1);
  }
});

test('channels are averaged in power, so opposite ones do not cancel', () => {
  const channels = [1, -1, 0, 0].map((amplitude) => sine(3000, 8000, RATE, amplitude));
  expect(spectrumOf(channels, 2048)[128]).toBeCloseTo(-3.01, 2);
});

test('white noise reads its power in the bandwidth of a Hann bin', () => {
  const expected = 10 * Math.log10(((1 / 3) * 4 * 1.5) / 1024);
  expect(bandLevel(spectrumOf([noise(400_000, 1, 1)], 1024, 'hann'), 10_000)).toBeCloseTo(expected, 1);
});

test.each([[[]], [[0]], [[1]]])('%j gives finite levels', (samples) => {
  expect(spectrumOf([samples], 256).every(Number.isFinite)).toBe(true);
});

test('peaks are placed between bins, and silence has none', () => {
  const quiet = sine(5432.1, RATE, RATE, 0.01);
  const spectrum = spectrumOf(
    [sine(997, RATE, RATE, 0.1).map((sample, frame) => sample + quiet[frame])],
    4096,
  );
  expect(spectrumPeak(spectrum, RATE)).toEqual({
    hertz: expect.closeTo(997, 1),
    decibels: expect.closeTo(-20, 1),
  });
  expect(spectrumPeak(spectrum, RATE, 5420)).toEqual({
    hertz: expect.closeTo(5432.1, 1),
    decibels: expect.closeTo(-40, 1),
  });
  expect(spectrumPeak(spectrumOf([new Float32Array(999)], 256), RATE)).toBeNull();
});
