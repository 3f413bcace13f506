import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { referenceTo } from '#engine/units/sound-reference.ts';
import { impulse, responseOf, through } from '../../support/effects.ts';
import { RATE } from '../../support/graphs.ts';
import { MemoryStore } from '../../support/projects.ts';
import { checkProperty } from '../../support/property.ts';
import { decibels, distance, noise, rms, sine } from '../../support/signals.ts';

/** Twice the time from -5 to -35 dB of Schroeder's backward integral, as in ISO 3382. */
function reverberationTime(response, sampleRate) {
  let left = response.reduce((sum, sample) => sum + sample * sample, 0);
  const [whole, crossings] = [left, []];
  response.forEach((sample, frame) => {
    left -= sample * sample;
    if (crossings.length < 2 && left < whole * 10 ** ([-5, -35][crossings.length] / 10))
      crossings.push(frame);
  });
  return (2 * (crossings[1] - crossings[0])) / sampleRate;
}

describe.each(['schroeder', 'moorer', 'dattorro'])('the %s reverb', (algorithm) => {
  const responseFor = (values, sampleRate = RATE) =>
    through('reverb', { algorithm, damping: 0, mix: 1, ...values }, [impulse(10)], {
      sampleRate,
      ringsOut: true,
    });

  test.each([
    [0.6, 44_100],
    [2, 96_000],
    [6, 48_000],
  ])('decays in %d s at %d Hz', (decay, sampleRate) => {
    expect(
      Math.abs(reverberationTime(responseFor({ decay }, sampleRate)[0], sampleRate) / decay - 1),
    ).toBeLessThan(0.1);
  });

  test('loses its treble sooner with damping, and keeps its bass', () => {
    const [response] = responseFor({ decay: 2, damping: 0.8 });
    const band = (frequency) =>
      [1, 2].reduce(
        (samples) => through('filter', { type: 'bandpass', frequency, q: 3 }, [samples])[0],
        response,
      );
    expect(reverberationTime(band(8000), RATE)).toBeLessThan(1);
    expect(Math.abs(reverberationTime(band(200), RATE) - 2)).toBeLessThan(0.25);
  });

  test('waits for its pre-delay, and has sides that are unlike', () => {
    const firstOf = ([left]) => left.findIndex((sample) => sample !== 0);
    const [left, right] = responseFor({ decay: 1, predelay: 50 });
    expect(firstOf([left]) - firstOf(responseFor({ decay: 1, predelay: 0 }))).toBe(2400);
    const correlation =
      left.reduce((sum, sample, frame) => sum + sample * right[frame], 0) /
      (left.length * rms(left) * rms(right));
    expect(Math.abs(correlation)).toBeLessThan(0.4);
  });

  test('is about as loud as what goes in, whatever its decay', () => {
    const input = noise(3 * RATE, 1);
    for (const decay of [0.2, 0.7, 3]) {
      const [left] = through('reverb', { algorithm, decay, damping: 0, mix: 1 }, [input]);
      expect(Math.abs(decibels(rms(left.subarray(2 * RATE)) / rms(input)))).toBeLessThan(1.5);
    }
  });
});

describe('convolution', () => {
  function convolved(input, responses, { ownRate = RATE, ...values } = {}, options = {}) {
    const store = new MemoryStore();
    const reference = referenceTo({ ...store.add(responses, ownRate), name: 'Response' });
    return through(
      'convolution',
      { impulse: reference, normalize: false, predelay: 0, mix: 1, ...values },
      [input],
      { store, ...options },
    );
  }

  function directSum(input, response, frames) {
    const out = new Float64Array(frames);
    input.forEach((sample, at) => {
      for (let tap = 0; sample !== 0 && tap < response.length && at + tap < frames; tap++)
        out[at + tap] += sample * response[tap];
    });
    return out;
  }

  test('is the direct sum, with no latency, at any length', () => {
    checkProperty(
      fc.property(
        fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 300, max: 9000 })),
        (length) => {
          const [input, responses] = [noise(10_000, 1), [noise(length, 2, 0.02), noise(length, 3, 0.02)]];
          expect(
            distance(
              convolved(input, responses),
              responses.map((response) => directSum(input, response, 10_000)),
            ),
          ).toBeLessThan(2e-6);
        },
      ),
      8,
    );
  });

  test('is the direct sum for a response of 5 s, to its last sample', () => {
    const response = noise(5 * RATE, 2, 0.05);
    const input = noise(40_000, 1).map((sample, frame) =>
      frame % 401 === 0 || frame === 39_999 ? sample : 0,
    );
    const [left] = convolved(input, [response], {}, { ringsOut: true });
    expect(distance([left], [directSum(input, response, 40_000 + 5 * RATE - 1)])).toBeLessThan(2e-6);
  });

  test.each([false, true])('has the same gain at any rate, with normalize %s', (normalize) => {
    const response = sine(2000, 400, 44_100).map(
      (sample, frame) => sample * Math.sin((Math.PI * frame) / 400) ** 2,
    );
    const [first, ...others] = [44_100, 48_000, 96_000].map((sampleRate) =>
      responseOf(
        convolved(impulse(2000), [response], { ownRate: 44_100, normalize }, { sampleRate })[0],
        2000,
        sampleRate,
      ),
    );
    for (const level of others) expect(level).toBeCloseTo(first, 2);
  });

  test('keeps the level of white noise when it normalizes', () => {
    const input = noise(RATE, 1);
    expect(
      decibels(rms(convolved(input, [noise(500, 2, 0.9)], { normalize: true })[0]) / rms(input)),
    ).toBeCloseTo(0, 0);
  });
});
