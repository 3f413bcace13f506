import { describe, expect, test } from 'vitest';
import { decibels, distance, fitSine, peak, rms, sine } from '../../support/signals.ts';
import { apply, bandLevel, RATE, spectrumOf } from './support.ts';

const generate = (id, values, sampleRate = RATE) => apply(`generate-${id}`, [[]], values, { sampleRate })[0];

test('a duration of 0 means the selection, or one second', () => {
  expect(generate('silence', {})).toEqual(new Float32Array(RATE));
  expect([...apply('generate-silence', [[1, 1, 1]])[0]]).toEqual([0, 0, 0]);
  expect(apply('generate-silence', [[1, 1, 1]], { duration: 250 })[0]).toHaveLength(RATE / 4);
});

describe('tone', () => {
  test('a sine is exact in every channel', () => {
    const expected = sine(997, RATE, RATE, 0.1);
    expect(
      distance(apply('generate-tone', [[], []], { frequency: 997, level: -20 }), [expected, expected]),
    ).toBeLessThan(1e-8);
  });

  test.each([
    ['square', (k) => ((k % 2) * 4) / (Math.PI * k)],
    ['sawtooth', (k) => ((-1) ** (k + 1) * 2) / (Math.PI * k)],
    ['triangle', (k) => (Math.sin((Math.PI * k) / 2) * 8) / (Math.PI * k) ** 2],
  ])('a %s is its Fourier series up to half the rate', (shape, amplitudeOf) => {
    const series = new Float32Array(4800);
    for (let k = 1; k * 1234.5 < RATE / 2; k++) {
      sine(k * 1234.5, series.length, RATE, amplitudeOf(k)).forEach(
        (sample, frame) => (series[frame] += sample),
      );
    }
    expect(
      distance([generate('tone', { shape, frequency: 1234.5, level: 0, duration: 100 })], [series]),
    ).toBeLessThan(1e-5);
  });

  test('a frequency that the rate cannot hold is refused', () => {
    expect(() => generate('tone', { frequency: RATE / 2 })).toThrow('below 24000 Hz');
  });
});

test.each([
  ['linear', 100, 10_000, 5050],
  ['logarithmic', 100, 10_000, 1000],
  ['logarithmic', 10_000, 100, 1000],
  ['logarithmic', 300, 300, 300],
])('a %s chirp from %i to %i Hz is halfway at %i Hz', (sweep, from, to, hertz) => {
  const chirp = generate('chirp', { sweep, from, to, level: 0, duration: 10_000 });
  const { amplitude, residualDb } = fitSine(chirp.subarray(5 * RATE - 100, 5 * RATE + 100), hertz, RATE);
  expect(amplitude).toBeCloseTo(1, 2);
  expect(residualDb).toBeLessThan(-40);
});

describe('noise', () => {
  test.each([
    ['white', 0, 48_000],
    ['pink', -10, 48_000],
    ['pink', -10, 96_000],
    ['brown', -20, 48_000],
  ])('%s changes by %i dB a decade at %i Hz', (type, slope, rate) => {
    const samples = generate('noise', { type, level: -20, duration: 20_000 }, rate);
    expect(Math.abs(decibels(rms(samples)) + 20)).toBeLessThan(0.3);
    const spectrum = spectrumOf([samples], 16_384, 'hann', rate);
    for (const hertz of [200, 500, 3000, 10_000]) {
      const change = bandLevel(spectrum, hertz, rate) - bandLevel(spectrum, 1000, rate);
      expect(Math.abs(change - slope * Math.log10(hertz / 1000))).toBeLessThan(1);
    }
  });

  test.each(['generate-noise', 'generate-spectrum'])(
    '%s follows its seed, and channels are unrelated',
    (id) => {
      const [left, right] = apply(id, [[], []], { seed: 5 });
      expect(distance(apply(id, [[]], { seed: 5 }), [left])).toBe(0);
      for (const other of [right, apply(id, [[]], { seed: 6 })[0]]) {
        expect(rms(left.map((sample, frame) => sample - other[frame])) / rms(left)).toBeCloseTo(
          Math.SQRT2,
          0,
        );
      }
    },
  );
});

test.each([
  ['triangle', [0, 1, 0, -1, 0], 0],
  ['sawtooth', [-1, 1], 24],
])('a drawn %s is the tone of that shape', (shape, wave, halfPeriod) => {
  const drawn = generate('wave', { wave, frequency: 1000 }).subarray(halfPeriod, halfPeriod + 1000);
  expect(distance([drawn], [generate('tone', { shape, frequency: 1000 }).subarray(0, 1000)])).toBeLessThan(
    1e-6,
  );
});

test('a drawn spectrum is followed, at an even level', () => {
  const samples = generate('spectrum', { spectrum: [-30, 0, -20, -60], level: -20, duration: 20_000 });
  const spectrum = spectrumOf([samples], 16_384);
  for (const [hertz, level] of [
    [63.2, -15],
    [2000, -20],
    [6325, -40],
  ]) {
    expect(Math.abs(bandLevel(spectrum, hertz) - bandLevel(spectrum, 632) - (level + 10))).toBeLessThan(1.2);
  }
  expect(decibels(rms(samples))).toBeCloseTo(-20, 1);
  expect(Math.abs(decibels(rms(samples.subarray(0, 4800))) + 20)).toBeLessThan(2);
  expect(peak(generate('spectrum', { spectrum: [-96] }))).toBe(0);
});
