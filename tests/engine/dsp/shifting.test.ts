import { describe, expect, test } from 'vitest';
import { createBlock } from '#engine/dsp/blocks.ts';
import { PeriodTracker } from '#engine/dsp/shifting/period-tracker.ts';
import { sincReader } from '#engine/dsp/shifting/sinc-reader.ts';
import { CHUNK, RingTape } from '#engine/dsp/shifting/tape.ts';
import { RATE } from '../../support/graphs.ts';
import { toneLevel } from '../../support/midi.ts';
import { harmonics, shifted } from '../../support/shifting.ts';
import {
  decibels,
  difference,
  fitSine,
  middle,
  noise,
  peak,
  rms,
  scaled,
  sine,
} from '../../support/signals.ts';

function tapeWith(samples) {
  const tape = new RingTape(1, samples.length);
  tape.append([samples], samples.length);
  return tape;
}

/** Its centre of gravity in time. */
function centreOf(samples) {
  return (
    samples.reduce((sum, sample, frame) => sum + frame * sample ** 2, 0) /
    samples.reduce((sum, sample) => sum + sample ** 2, 0)
  );
}

describe('reading between samples', () => {
  function read(samples, step) {
    const [tape, block] = [tapeWith(samples), createBlock(1, 16 * CHUNK)];
    for (let at = 0; at < block[0].length; at += CHUNK)
      sincReader().read(tape, 1000.3 + at * step, step, block, at, CHUNK);
    return block[0];
  }

  test.each([0.37, 1, 1.5, 3.9])('gives the ideal sine at a step of %f', (step) => {
    const ideal = Float64Array.from(
      { length: 16 * CHUNK },
      (_, frame) => 0.5 * Math.sin((2 * Math.PI * 3000 * (1000.3 + frame * step)) / RATE),
    );
    expect(decibels(peak(difference(read(sine(3000, RATE, RATE), step), ideal)) / 0.5)).toBeLessThan(-75);
  });

  test('keeps out what would alias', () => {
    expect(decibels(peak(read(sine(15_000, RATE, RATE), 2)) / 0.5)).toBeLessThan(-75);
  });
});

test.each([30, 82.4, 440, 1500])('the period of a tone of %f Hz is found within 0.2%%', (hertz) => {
  const period = new PeriodTracker(RATE).periodAt(tapeWith(harmonics(hertz, RATE / 2)), RATE / 4);
  expect(Math.abs((period * hertz) / RATE - 1)).toBeLessThan(0.002);
});

describe.each([
  ['vocoder', -60],
  ['picola', -40],
])('the %s', (method, impurityDb) => {
  test.each([
    [311, -24],
    [233, -7.25],
    [97, 0.3],
    [277, 12],
    [401, 19],
    [150, 24],
  ])('shifts %i Hz by %f semitones to a pure tone as loud', (hertz, semitones) => {
    const [out] = shifted([sine(hertz, RATE, RATE)], { method, semitones });
    const { amplitude, residualDb } = fitSine(middle(out), hertz * 2 ** (semitones / 12), RATE);
    expect(residualDb).toBeLessThan(impurityDb);
    expect(Math.abs(decibels(amplitude / 0.5))).toBeLessThan(0.1);
  });

  test.each([0.25, 0.8, 1.5, 4])('stretches by %f and keeps the pitch', (ratio) => {
    const [out] = shifted([sine(220, RATE, RATE)], { method, ratio });
    expect(fitSine(middle(out), 220, RATE).residualDb).toBeLessThan(impurityDb);
  });
});

test('PICOLA shifts a bass of 30 Hz', () => {
  const [out] = shifted([sine(30, 2 * RATE, RATE)], { method: 'picola', semitones: 5 });
  expect(fitSine(middle(out), 30 * 2 ** (5 / 12), RATE).residualDb).toBeLessThan(-40);
});

describe.each(['vocoder', 'picola', 'delay-line'])('%s', (method) => {
  test('keeps a sound in its place in time', () => {
    const swell = sine(300, RATE, RATE).map(
      (sample, frame) => sample * Math.exp(-(((frame - RATE / 2) / 4000) ** 2)),
    );
    for (const semitones of [-5, 7])
      expect(Math.abs(centreOf(shifted([swell], { method, semitones })[0]) - RATE / 2)).toBeLessThan(
        0.005 * RATE,
      );
  });

  test('keeps the stereo image', () => {
    const left = harmonics(196, RATE / 2);
    const [outLeft, outRight] = shifted([left, scaled(left, -0.5)], { method, semitones: 3 });
    expect(peak(difference(outRight, scaled(outLeft, -0.5)))).toBeLessThan(1e-6);
  });

  test('passes noise at much its own level', () => {
    const input = noise(RATE, 1);
    expect(
      Math.abs(decibels(rms(middle(shifted([input], { method, semitones: -2 })[0])) / rms(input))),
    ).toBeLessThan(4);
  });
});

test.each([90, 440, 1900].flatMap((hertz) => [-12, 7, 19].map((semitones) => [hertz, semitones])))(
  'the delay line shifts %d Hz by %d semitones in tune',
  (hertz, semitones) => {
    const out = middle(shifted([sine(hertz, RATE, RATE)], { method: 'delay-line', semitones })[0]);
    expect(fitSine(out, hertz * 2 ** (semitones / 12), RATE).residualDb).toBeLessThan(-30);
  },
);

test('the vocoder shifts each note of a chord', () => {
  const notes = [220, 277, 330, 494];
  const chord = notes
    .map((hertz) => sine(hertz, RATE, RATE, 0.1))
    .reduce((sum, tone) => sum.map((sample, frame) => sample + tone[frame]));
  const out = middle(shifted([chord], { method: 'vocoder', semitones: 4 })[0]);
  for (const hertz of notes) expect(toneLevel(out, hertz * 2 ** (4 / 12))).toBeCloseTo(0.1, 2);
});

test.each([{ semitones: 5 }, { semitones: -5 }, { ratio: 2 }])(
  'the vocoder keeps a hit sharp and on time, with %o',
  (change) => {
    const hit = noise(RATE, 2).map((sample, frame) =>
      frame < RATE / 2 ? 0 : sample * Math.exp((RATE / 2 - frame) / 600),
    );
    const [out] = shifted([hit], { method: 'vocoder', ...change });
    const at = out.length / 2;
    expect(peak(out.subarray(0, at - 240))).toBeLessThan(0.005);
    expect(peak(out.subarray(at - 240, at + 240))).toBeGreaterThan(0.25);
  },
);

test('with formants kept, the strongest harmonic stays at the resonance', () => {
  const vowel = harmonics(120, RATE, (hertz) => 0.003 + 0.1 / (1 + ((hertz - 1000) / 200) ** 2), 40);
  const strongestOf = (formants) => {
    const out = middle(shifted([vowel], { method: 'vocoder', semitones: 7, formants })[0]);
    const partials = Array.from({ length: 14 }, (_, index) => (index + 1) * 120 * 2 ** (7 / 12));
    return partials.sort((a, b) => toneLevel(out, b) - toneLevel(out, a))[0];
  };
  expect(Math.abs(strongestOf(false) - 1498)).toBeLessThan(180);
  expect(Math.abs(strongestOf(true) - 1000)).toBeLessThan(180);
});
