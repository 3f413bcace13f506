import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { levels } from '#engine/analysis/levels.ts';
import { loudness } from '#engine/analysis/loudness.ts';
import { overview } from '#engine/analysis/overview.ts';
import { KWeighting } from '#engine/dsp/loudness/k-weighting.ts';
import { LoudnessMeter } from '#engine/dsp/loudness/loudness-meter.ts';
import { TruePeak } from '#engine/dsp/true-peak.ts';
import { findingsOf, measured } from '../../support/analysis.ts';
import { responseOf } from '../../support/effects.ts';
import { groove, GROOVE_RATE } from '../../support/grooves.ts';
import { has } from '../../support/rigs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { decibels, noise, peak, scaled, sine } from '../../support/signals.ts';
import { writeWav } from '../../support/wav.ts';

const RATE = 48_000;
const SILENT = -Infinity;
const CYCLE = sine(1000, 48, RATE, 1);

/** A tone of 1 kHz, from pairs of a peak level and seconds. */
function steps(...parts) {
  const samples = new Float32Array(Math.round(RATE * parts.reduce((sum, [, seconds]) => sum + seconds, 0)));
  let frame = 0;
  for (const [level, seconds] of parts)
    for (const [end, gain] = [frame + Math.round(seconds * RATE), 10 ** (level / 20)]; frame < end; frame++)
      samples[frame] = gain * CYCLE[frame % 48];
  return samples;
}

const repeated = (times, ...parts) => Array.from({ length: times }, () => parts).flat();
const inStereo = (samples) => measured(loudness, [samples, samples]);
const expectWithin = (value, wanted, below, above = below) => {
  expect(value).toBeGreaterThanOrEqual(wanted - below);
  expect(value).toBeLessThanOrEqual(wanted + above);
};

/** What the live meter reads every 20 ms. */
function readings(samples, key) {
  const meter = new LoudnessMeter(RATE, 2);
  return Array.from({ length: Math.floor(samples.length / 960) }, (_, index) => {
    const piece = samples.subarray(960 * index, 960 * (index + 1));
    meter.add([piece, piece], 960);
    return meter.read()[key];
  });
}

describe('EBU Tech 3341', () => {
  test.each([
    [1, -23],
    [2, -33],
  ])('case %d', (_, level) => {
    const values = inStereo(steps([level, 20]));
    for (const key of ['integratedLufs', 'maxMomentaryLufs', 'maxShortTermLufs'])
      expectWithin(values[key], level, 0.1);
  });

  test.each([
    [
      3,
      [
        [-36, 10],
        [-23, 60],
        [-36, 10],
      ],
    ],
    [
      4,
      [
        [-72, 10],
        [-36, 10],
        [-23, 60],
        [-36, 10],
        [-72, 10],
      ],
    ],
    [
      5,
      [
        [-26, 20],
        [-20, 20.1],
        [-26, 20],
      ],
    ],
  ])('case %d', (_, parts) => expectWithin(inStereo(steps(...parts)).integratedLufs, -23, 0.1));

  test('case 6, in five channels and with an LFE that does not count', () => {
    const [left, right, centre, ...surrounds] = [-28, -28, -24, -30, -30].map((level) => steps([level, 20]));
    for (const lfe of [[], [steps([-6, 20])]])
      expectWithin(measured(loudness, [left, right, centre, ...lfe, ...surrounds]).integratedLufs, -23, 0.1);
  });

  test.each([
    [9, 'shortTerm', repeated(5, [-20, 1.34], [-30, 1.66]), 3],
    [12, 'momentary', repeated(25, [-20, 0.18], [-30, 0.22]), 1],
  ])('case %d: the %s reading is steady', (_, key, parts, settling) => {
    const steady = readings(steps(...parts), key).slice(50 * settling);
    for (const extreme of [Math.min, Math.max]) expectWithin(extreme(...steady), -23, 0.1);
  });

  test.each([
    [10, 'maxShortTermLufs', 0.15, 3],
    [13, 'maxMomentaryLufs', 0.02, 0.4],
  ])('case %d: %s is found wherever the tone starts', (_, key, delay, seconds) => {
    for (let index = 0; index < 20; index++)
      expectWithin(inStereo(steps([SILENT, index * delay], [-23, seconds], [SILENT, 1]))[key], -23, 0.1);
  });

  test.each([
    [11, 'maxShortTerm', 0.15, 3],
    [14, 'maxMomentary', 0.02, 0.4],
  ])('case %d: the live %s rises with each tone', (_, key, delay, seconds) => {
    const meter = new LoudnessMeter(RATE, 2);
    for (let index = 0; index < 20; index++) {
      const part = steps([SILENT, index * delay], [index - 38, seconds], [SILENT, seconds - index * delay]);
      meter.add([part, part], part.length);
      expectWithin(meter.read()[key], index - 38, 0.1);
    }
  });

  const fade = (frame, length) => Math.min(1, frame / (length / 50), (length - 1 - frame) / (length / 50));
  test.each([
    [15, 4, 0, 0.5, -6],
    [16, 4, 45, 0.5, -6],
    [17, 6, 60, 0.5, -6],
    [18, 8, 67.5, 0.5, -6],
    [19, 4, 45, 1.41, 3],
  ])('case %d', (_, period, degrees, amplitude, wanted) => {
    const tone = new Float32Array(RATE / 2).map(
      (__, frame) =>
        fade(frame, RATE / 2) * amplitude * Math.sin(2 * Math.PI * (frame / period + degrees / 360)),
    );
    expectWithin(inStereo(tone).truePeakDbtp, wanted, 0.4, 0.2);
  });

  test.each([20, 21, 22, 23])('case %d: one faster and louder cycle, sampled at four offsets', (number) => {
    const fine = new Float32Array(RATE).map((_, frame) => {
      const [after, isInserted] = [frame - 24_000, frame >= 24_000 && frame < 24_016];
      return (
        fade(frame, RATE) *
        (isInserted
          ? Math.sin((2 * Math.PI * after) / 16)
          : 0.5 * Math.sin((2 * Math.PI * (after < 0 ? after : after - 16)) / 24))
      );
    });
    const taps = Array.from(
      { length: 255 },
      (_, tap) =>
        (tap === 127 ? 0.25 : Math.sin((Math.PI * (tap - 127)) / 4) / (Math.PI * (tap - 127))) *
        Math.sin((Math.PI * (tap + 1)) / 256) ** 2,
    );
    const sampled = new Float32Array(RATE / 4).map((_, frame) =>
      taps.reduce((sum, weight, tap) => sum + weight * (fine[4 * frame + number - 20 + 127 - tap] ?? 0), 0),
    );
    expectWithin(inStereo(sampled).truePeakDbtp, 0, 0.4, 0.2);
  });
});

test.each([
  [1, [-20, -30], 10],
  [2, [-20, -15], 5],
  [3, [-40, -20], 20],
  [4, [-50, -35, -20, -35, -50], 15],
])('EBU Tech 3342, case %d', (_, heights, range) =>
  expectWithin(inStereo(steps(...heights.map((level) => [level, 20]))).loudnessRange, range, 1),
);

test.each([8000, 11_025, 44_100, 96_000, 384_000])(
  'a full-scale tone in one channel is -3.01 LUFS at %d Hz',
  (rate) => expectWithin(measured(loudness, [sine(997, rate, rate, 1)], rate).integratedLufs, -3.01, 0.01),
);

/** In dB, from the two tables of BS.1770. */
function tabledWeighting(hertz) {
  const gainOf = (...taps) => responseOf(taps, hertz, 48_000);
  return (
    gainOf(1.53512485958697, -2.69169618940638, 1.19839281085285) -
    gainOf(1, -1.69065929318241, 0.73248077421585) +
    gainOf(1, -2, 1) -
    gainOf(1, -1.99004745483398, 0.99007225036621)
  );
}

test.each([
  [1000, 0.35],
  [2000, 0.35],
  [4000, 0.35],
  [8000, 0.05],
  [11_025, 0.02],
  [22_050, 0.003],
  [48_000, 0.0001],
  [192_000, 0.001],
])('at %d Hz, K-weighting is within %d dB of the tables for 48 kHz', (rate, slack) => {
  const tones = [20, 40, 100, 300, 700, 1000, 1400, 1900, 2500, 3000, 3900, 5400, 10_000, 20_000];
  for (const hertz of tones.filter((tone) => tone < rate / 2)) {
    const [filter, tone] = [new KWeighting(rate), sine(hertz, 0.4 * rate, rate, Math.SQRT2)];
    filter.energyOf(tone, 0, tone.length / 2);
    const power = filter.energyOf(tone, tone.length / 2, tone.length) / (tone.length / 2);
    expectWithin(10 * Math.log10(power), tabledWeighting(hertz), slack);
  }
});

test.runIf(has.codecs)('music reads as it does in ffmpeg', () => {
  const channels = [groove('funk', 100, 12, 1), groove('house', 125, 12, 2)].map((samples) =>
    samples.map((sample, frame) => sample * (frame < 5 * GROOVE_RATE ? 0.4 : 1)),
  );
  const path = writeWav(join(scratchFolder(), 'a.wav'), channels, 44_100);
  const { stderr } = spawnSync('ffmpeg', ['-i', path, '-af', 'ebur128=peak=true', '-f', 'null', '-'], {
    encoding: 'utf8',
  });
  const [integrated, peak] = ['I', 'Peak'].map((name) =>
    Number(new RegExp(`Summary:[^]*? ${name}: +(\\S+)`).exec(stderr)[1]),
  );
  const values = measured(loudness, channels, 44_100);
  expectWithin(values.integratedLufs, integrated, 0.1);
  expectWithin(values.truePeakDbtp, peak, 0.2);
});

test('the search for a true peak misses nothing that a full one finds in noise and music', () => {
  for (const samples of [noise(20_000, 1), noise(20_000, 2), groove('rock', 120, 2, 1)]) {
    const full = new TruePeak();
    const highest = peak([...samples, ...new Float32Array(32)].map((sample) => full.step(sample, 0)));
    expect(measured(loudness, [samples]).truePeakDbtp).toBeCloseTo(decibels(highest), 2);
  }
});

test('silence has no loudness, and a short sound only a peak', () => {
  expect(Object.values(inStereo(new Float32Array(4 * RATE)))).toEqual([null, null, null, null, null]);
  expect(Object.values(inStereo(steps([-6, 0.1])))).toEqual([null, null, null, null, expect.closeTo(-6, 1)]);
});

test('levels are those of theory', () => {
  const tone = sine(1000, RATE, RATE);
  expect(measured(levels, [tone, scaled(tone, -1)])).toEqual({
    minimum: -0.5,
    maximum: 0.5,
    peak: 0.5,
    mean: expect.closeTo(0, 9),
    rms: expect.closeTo(Math.SQRT1_2 / 2, 6),
    crestFactor: 3.01,
    clippedSamples: 0,
    correlation: -1,
  });
  expect(Math.abs(measured(levels, [noise(RATE, 1), noise(RATE, 2)]).correlation)).toBeLessThan(0.02);
  const extremes = [Float32Array.of(32_767 / 32_768, 32_766 / 32_768, -1, 0)];
  expect(measured(levels, extremes, RATE, { info: { bitDepth: 16, exactDepth: '16' } })).toMatchObject({
    clippedSamples: 2,
    mean: expect.closeTo(0.25, 3),
    correlation: null,
  });
  expect(measured(levels, extremes).clippedSamples).toBe(1);
  expect(measured(levels, [new Float32Array()])).toMatchObject({ peak: null, rms: null, crestFactor: null });
});

test('the curves show where a sound is loud, and at what frequency', () => {
  const {
    waveform,
    spectrum,
    loudness: overTime,
  } = findingsOf([overview, loudness], [steps([-40, 6], [-20, 6])]).curves;
  expect([0.49, 0.51].map((share) => waveform[Math.round(share * waveform.length)])).toEqual([0.01, 0.1]);
  expect([overTime[55], overTime.at(-1)]).toEqual([-43, -23]);
  expect(20 * 1000 ** (spectrum.indexOf(Math.max(...spectrum)) / (spectrum.length - 1))).toBeCloseTo(
    1000,
    -2,
  );
});
