import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RateConverter, resampledLength } from '#engine/dsp/rate-converter.ts';
import { MAX_DURATION } from '#engine/limits.ts';
import { decibels, difference, fitSine, noise, peak, rms } from '../../support/signals.ts';
import { convertWhole, ratePairs, readerOf } from './conversion.ts';

const PASS_BAND_EDGE = 19_600 / 44_100;

/** Part of an endless sine of a whole number of hertz, whose phase is exact at any position. */
function tone(hertz, rate, start, target) {
  const cycle = start % rate;
  target.forEach((_, index) => {
    target[index] = 0.5 * Math.sin((2 * Math.PI * (((cycle + index) * hertz) % rate)) / rate);
  });
  return target;
}

function convertTone(converter, hertz, from, start = 0, frames = 250) {
  const output = new Float32Array(frames);
  converter.convert((at, target) => tone(hertz, from, at, target), start, output);
  return output;
}

describe.each([
  [44_100, 48_000],
  [48_000, 44_100],
  [96_000, 44_100],
  [192_000, 8000],
  [8000, 44_101],
  [44_101, 8000],
  [1000, 768_000],
  [768_000, 1000],
  [767_999, 768_000],
])('from %i to %i Hz', (from, to) => {
  const converter = new RateConverter(from, to);
  const lowerRate = Math.min(from, to);
  // Long enough for several cycles of the lowest tone, or a fit would be judged by part of one.
  const frames = Math.max(250, Math.ceil((60 * to) / lowerRate));

  test('the pass band is flat, and free of noise and images', () => {
    for (const fraction of [0.05, 0.2, 0.35, 0.42, PASS_BAND_EDGE]) {
      const hertz = Math.floor(fraction * lowerRate);
      const { amplitude, residualDb } = fitSine(convertTone(converter, hertz, from, 0, frames), hertz, to);
      expect(Math.abs(decibels(amplitude / 0.5))).toBeLessThan(0.005);
      expect(residualDb).toBeLessThan(-137);
    }
  });

  test('nothing aliases or leaves an image, even right at half the lower rate', () => {
    for (const offset of [0.001, 0.003, 0.0102, 0.04]) {
      const hertz = Math.round(lowerRate * (from > to ? 0.5 + offset : 0.5 - offset));
      const output = convertTone(converter, hertz, from, 0, frames);
      const wanted = from > to ? 0 : fitSine(output, hertz, to).residualDb;
      expect(decibels(rms(output) / (0.5 * Math.SQRT1_2)) + wanted).toBeLessThan(-134);
    }
  });

  test.each([-1001, 0, MAX_DURATION * to - 12_345])('there is no delay at frame %i', (start) => {
    const hertz = Math.floor(0.31 * lowerRate);
    const ideal = tone(hertz, to, start, new Float64Array(250));
    expect(peak(difference(convertTone(converter, hertz, from, start), ideal))).toBeLessThan(5e-7);
  });
});

test('any pair of rates gives the ideal sine', () => {
  const isIdeal = fc.property(ratePairs, fc.nat(), ([from, to], start) => {
    const hertz = Math.floor(0.37 * Math.min(from, to));
    const output = convertTone(new RateConverter(from, to), hertz, from, start);
    expect(peak(difference(output, tone(hertz, to, start, new Float64Array(250))))).toBeLessThan(5e-7);
  });
  fc.assert(isIdeal, { seed: 3, numRuns: 50 });
});

test('a range is the same to the bit however it is cut', () => {
  const input = noise(3000, 4);
  const isSame = fc.property(ratePairs, fc.nat(), fc.nat(), ([from, to], a, b) => {
    const whole = convertWhole(input, from, to);
    const [start, end] = [a % whole.length, b % whole.length].sort((x, y) => x - y);
    const part = new Float32Array(end - start);
    new RateConverter(from, to).convert(readerOf(input), start, part);
    expect(peak(difference(part, whole.subarray(start, end)))).toBe(0);
  });
  fc.assert(isSame, { seed: 4, numRuns: 40 });
});

test('equal rates change nothing', () => {
  const input = noise(40_000, 5);
  expect(convertWhole(input, 48_000, 48_000)).toEqual(input);
});

describe('resampledLength', () => {
  test('rounds as exact arithmetic does, up to the longest project', () => {
    const rounds = fc.property(ratePairs, fc.integer({ min: 1000, max: 2 ** 38 }), ([from, to], frames) => {
      const exact = (2n * BigInt(frames) * BigInt(to) + BigInt(from)) / (2n * BigInt(from));
      expect(resampledLength(frames, from, to)).toBe(Number(exact));
    });
    fc.assert(rounds, { seed: 5 });
  });

  test('is 0 only for no frames', () => {
    expect([0, 1].map((frames) => resampledLength(frames, 768_000, 1000))).toEqual([0, 1]);
  });
});
