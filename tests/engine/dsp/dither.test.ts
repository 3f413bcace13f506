import { describe, expect, test } from 'vitest';
import { Quantizer, SILENCE_FRAMES } from '#engine/dsp/dither.ts';
import { decibels, difference, fitSine, noise, peak, rms, sine } from '../../support/signals.ts';

const FRAMES = 2 ** 18;
const STEP = 2 ** -15;

function quantize(samples, options = {}, blockFrames = samples.length) {
  const quantizer = new Quantizer({ bits: 16, dither: true, seed: 0, ...options });
  const steps = new Int32Array(samples.length);
  for (let start = 0; start < samples.length; start += blockFrames) {
    quantizer.quantize(samples.subarray(start, start + blockFrames), steps, start);
  }
  return steps;
}

/** In steps. */
function errorOf(samples, { bits = 16, ...options } = {}) {
  const exact = Float64Array.from(samples, (sample: number) => sample * 2 ** (bits - 1));
  return difference(quantize(samples, { bits, ...options }), exact);
}

function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function correlation(a, b) {
  return mean(a.map((value, index) => value * b[index])) / (rms(a) * rms(b));
}

describe('the error', () => {
  test.each([8, 16, 24])('at %i bits is half a step RMS with dither, and 1/√12 without', (bits) => {
    const samples = Float64Array.from(noise(FRAMES, 1), (sample) => sample / 3);
    expect(rms(errorOf(samples, { bits }))).toBeCloseTo(0.5, 2);
    expect(peak(errorOf(samples, { bits }))).toBeLessThanOrEqual(1.5);
    expect(rms(errorOf(samples, { bits, dither: false }))).toBeCloseTo(12 ** -0.5, 2);
  });

  test.each([0.01, 0.25, 0.5, -0.9])('of a constant %f steps has no mean, and the same power', (level) => {
    const error = errorOf(new Float64Array(FRAMES).fill(level * STEP));
    expect(mean(error)).toBeCloseTo(0, 2);
    expect(rms(error)).toBeCloseTo(0.5, 2);
  });

  test('is white, and unrelated between seeds', () => {
    const samples = noise(FRAMES, 2);
    const error = errorOf(samples);
    for (let lag = 1; lag <= 8; lag++) {
      expect(Math.abs(correlation(error.subarray(lag), error.subarray(0, -lag)))).toBeLessThan(0.01);
    }
    expect(Math.abs(correlation(error, errorOf(samples, { seed: 1 })))).toBeLessThan(0.01);
  });
});

test('a sine of one step keeps its level and gains no harmonics', () => {
  const samples = sine(1000, FRAMES, 48_000, STEP);
  const level = (steps, harmonic) => decibels(fitSine(steps, 1000 * harmonic, 48_000).amplitude);
  const dithered = quantize(samples);
  expect(level(dithered, 1)).toBeCloseTo(0, 1);
  // The noise alone puts 1/√FRAMES of a step, or -54 dB, at any one frequency.
  for (const harmonic of [2, 3, 5, 7]) expect(level(dithered, harmonic)).toBeLessThan(-45);
  expect(level(quantize(samples, { dither: false }), 5)).toBeGreaterThan(-20);
});

test('samples on the grid pass untouched until the first that is not', () => {
  const samples = noise(3000, 3).map((sample) => Math.round(sample / STEP) * STEP);
  samples[2000] += STEP / 4;
  const error = errorOf(samples);
  expect(peak(error.subarray(0, 2000))).toBe(0);
  expect(rms(error.subarray(2001))).toBeCloseTo(0.5, 1);
});

test('a pause is silent, however the stream is cut', () => {
  const samples = noise(9000, 4).fill(0, 1000, 6000);
  const steps = quantize(samples);
  expect(peak(steps.subarray(1000, 1000 + SILENCE_FRAMES))).toBe(1);
  expect(peak(steps.subarray(1000 + SILENCE_FRAMES, 6000))).toBe(0);
  expect(rms(errorOf(samples).subarray(6000))).toBeCloseTo(0.5, 1);
  for (const blockFrames of [1, 777]) expect(quantize(samples, {}, blockFrames)).toEqual(steps);
});

test('dither never wraps at full scale', () => {
  expect(Math.min(...quantize(new Float32Array(1000).fill(1 - STEP / 3)))).toBeGreaterThan(32_765);
  expect(Math.max(...quantize(new Float32Array(1000).fill(1 - STEP / 3)))).toBe(32_767);
  expect(Math.min(...quantize(new Float32Array(1000).fill(STEP / 3 - 1)))).toBe(-32_768);
});

test('32 bits are only rounded', () => {
  expect(peak(errorOf(noise(1000, 5, 1e-6), { bits: 32 }))).toBeLessThanOrEqual(0.5);
});
