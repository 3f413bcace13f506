import { describe, expect, test } from 'vitest';
import { buildEffects } from '#engine/graph/effect-graph.ts';
import { findUnit } from '#engine/units/registry.ts';
import { defaultValues } from '#engine/units/values.ts';
import { impulse, responseOf, settledGain, through, throughGraph } from '../../support/effects.ts';
import { amplitudeAt, RATE, sampled } from '../../support/graphs.ts';
import { decibels, distance, fitSine, middle, noise, peak, rms, sine } from '../../support/signals.ts';

/** A steady level that steps through these, a second each. */
const steps = (...levels) =>
  Float32Array.from(sampled(levels.length * RATE, (time) => 10 ** (levels[Math.floor(time)] / 20)));
const gainsOf = (type, values, input) =>
  through(type, values, [input])[0].map((sample, frame) => decibels(sample / input[frame]));

describe('the compressor', () => {
  const values = { threshold: -24, ratio: 4, knee: 0, attack: 1, release: 200 };

  test.each([
    [-40, 0],
    [-24, 0],
    [-20, -3],
    [-8, -12],
    [0, -18],
  ])('takes a tone at %d dB down by %d dB', (level, gain) => {
    expect(settledGain('compressor', values, level)).toBeCloseTo(gain, 1);
  });

  test('has a parabolic knee, and make-up', () => {
    const soft = { ...values, knee: 12, makeup: 5 };
    expect(settledGain('compressor', soft, -24)).toBeCloseTo(5 - (0.75 * 6 ** 2) / 24, 1);
    expect(settledGain('compressor', soft, -30)).toBeCloseTo(5, 1);
  });

  test('hears a sine 3 dB lower by its RMS', () => {
    expect(settledGain('compressor', { ...values, detector: 'rms' }, -8)).toBeCloseTo(-0.75 * (16 - 3.01), 1);
  });

  test('covers 63% of the way in its attack and release times, and lets go after the peak is no longer held', () => {
    const gains = gainsOf('compressor', { ...values, attack: 20 }, steps(-40, -8, -40));
    expect(gains[RATE + 0.02 * RATE]).toBeCloseTo(-12 * (1 - 1 / Math.E), 1);
    const letsGo = gains.findIndex((gain, frame) => frame > 2 * RATE && gain > -11.999);
    expect((letsGo - 2 * RATE) / RATE).toBeLessThan(0.026);
    expect(gains[letsGo + 0.2 * RATE]).toBeCloseTo(-12 / Math.E, 1);
  });

  test('does not bend a bass note', () => {
    const [out] = through('compressor', { ...values, release: 30 }, [sine(50, RATE, RATE)]);
    expect(fitSine(out.subarray(RATE / 2), 50, RATE).residualDb).toBeLessThan(-90);
  });

  test('turns both sides down alike, and listens to its sidechain', () => {
    const [loud, quiet] = [sine(1000, RATE, RATE, 10 ** (-8 / 20)), sine(300, RATE, RATE, 0.01)];
    expect(
      decibels(amplitudeAt(middle(through('compressor', values, [loud, quiet])[1]), 300) / 0.01),
    ).toBeCloseTo(-12, 1);
    const keyed = buildEffects((graph, input) =>
      graph.add('compressor', { ...values, in: input, sidechain: graph.add('constant', { value: 1 }) }),
    );
    expect(decibels(amplitudeAt(middle(throughGraph(keyed, [quiet])[0]), 300) / 0.01)).toBeCloseTo(-18, 1);
  });
});

test.each([
  [-10, 0],
  [-30, -20],
  [-60, -40],
])('the expander takes a tone at %d dB down by %d dB', (level, gain) => {
  expect(
    settledGain('expander', { threshold: -20, ratio: 3, knee: 0, range: 40, release: 50 }, level),
  ).toBeCloseTo(gain, 1);
});

test('the gate opens at its threshold, stays open within its hysteresis, and holds', () => {
  const gains = gainsOf(
    'gate',
    { threshold: -30, hysteresis: 6, range: 50, hold: 300, release: 20 },
    steps(-33, -29, -33, -40),
  );
  expect([0.9, 1.1, 2.9, 3.29, 3.9].map((time) => Math.round(gains[Math.round(time * RATE)]) + 0)).toEqual([
    -50, 0, 0, 0, -50,
  ]);
});

describe('the limiter', () => {
  /** By sinc interpolation at eight places between each two samples. */
  function truePeak(samples) {
    const reach = 48;
    const kernels = [1, 2, 3, 4, 5, 6, 7].map((place) =>
      sampled(2 * reach, (_, tap) => {
        const x = tap - reach + 1 - place / 8;
        return (Math.sin(Math.PI * x) / (Math.PI * x)) * Math.cos((Math.PI * x) / (2 * reach)) ** 2;
      }),
    );
    let highest = peak(samples);
    for (let frame = 0; frame + 2 * reach < samples.length; frame++)
      for (const kernel of kernels)
        highest = Math.max(
          highest,
          Math.abs(kernel.reduce((sum, tap, index) => sum + tap * samples[frame + index], 0)),
        );
    return decibels(highest);
  }

  test('catches a peak that lies between the samples', () => {
    const tone = Float32Array.from(
      sampled(6000, (_, frame) => Math.min(1, frame / 200) * 1.2 * Math.sin((Math.PI * (frame + 0.5)) / 2)),
    );
    expect(peak(tone)).toBeLessThan(0.85);
    expect(truePeak(through('limiter', { ceiling: -1 }, [tone])[0].subarray(0, 5800))).toBeCloseTo(-1, 1);
  });

  test('holds sudden bursts of noise to its ceiling', () => {
    const [smooth] = through('filter', { frequency: 9000 }, [noise(12_000, 3, 1)]);
    const bursts = smooth.map((sample, frame) => sample * (frame % 4000 > 3000 ? 4 : 0.05));
    expect(
      truePeak(through('limiter', { ceiling: -3, gain: 6 }, [bursts])[0].subarray(0, 11_800)),
    ).toBeLessThan(-2.9);
  });

  test('leaves what is under its ceiling as it is, and in time', () => {
    const quiet = noise(5000, 1, 0.2);
    expect(distance(through('limiter', {}, [quiet]), [quiet])).toBe(0);
  });
});

test('the de-esser takes loud treble down by its range, and leaves the voice under it', () => {
  const voice = sine(300, RATE, RATE, 0.3);
  const [out] = through('de-esser', { frequency: 4000, range: 8 }, [
    sine(14_000, RATE, RATE, 0.4).map((sample, frame) => sample + voice[frame]),
  ]);
  expect(Math.abs(decibels(amplitudeAt(middle(out), 14_000) / 0.4) + 8)).toBeLessThan(0.3);
  expect(Math.abs(decibels(amplitudeAt(middle(out), 300) / 0.3))).toBeLessThan(0.1);
  expect(distance(through('de-esser', {}, [voice]), [voice])).toBeLessThan(1e-7);
});

describe('the multiband compressor', () => {
  test.each([1, 0.5])('has bands that sum flat, at a mix of %d', (mix) => {
    const [response] = through('multiband-compressor', { lowRatio: 1, midRatio: 1, highRatio: 1, mix }, [
      impulse(RATE / 2),
    ]);
    for (const hertz of [20, 100, 180, 700, 3000, 9000, 20_000])
      expect(responseOf(response, hertz)).toBeCloseTo(0, 3);
  });

  test('works on one band alone', () => {
    const values = { lowRatio: 1, midRatio: 1, highRatio: 4, highThreshold: -30, knee: 0 };
    expect(settledGain('multiband-compressor', values, -10, 15_000)).toBeCloseTo(-15, 0);
    expect(settledGain('multiband-compressor', values, -10, 300)).toBeCloseTo(0, 2);
  });
});

test.each(['compressor', 'expander', 'gate', 'limiter'])(
  'the curve that the %s shows is what it does',
  (id) => {
    const unit = findUnit(id);
    const values = { ...defaultValues(unit.parameters), release: 30 };
    for (const level of [-60, -42, -20, -10, 3])
      expect(settledGain(id, values, level), `${level} dB`).toBeCloseTo(
        -unit.reductionAt(level, values, 0),
        1,
      );
    expect(rms(through(id, values, [new Float32Array(500)])[0])).toBe(0);
  },
);
