import { expect, test } from 'vitest';
import {
  hertzAt,
  shareOf,
  SPECTROGRAM_COLUMNS as COLUMNS,
  SPECTROGRAM_FLOOR_DB,
  SPECTROGRAM_ROWS as ROWS,
} from '#engine/spectra/spectrogram-layout.ts';
import { spectrogramTile } from '#engine/spectra/spectrogram.ts';
import { noise, sine } from '../../support/signals.ts';
import { audioOf, RATE } from '../operations/support.ts';

const SETTINGS = { scale: 'linear', window: 'hann', size: 1024 };
const columnOf = (tile, column) => Array.from({ length: ROWS }, (_, row) => tile[row * COLUMNS + column]);

test.each(['log', 'linear'])('on the %s scale a sine is in its row at its level', (scale) => {
  expect(hertzAt(scale, 24_000, 0)).toBe(scale === 'log' ? 20 : 0);
  expect(hertzAt(scale, 24_000, shareOf(scale, 24_000, 777))).toBeCloseTo(777, 9);
  const hertz = (345 * RATE) / 16_384;
  for (const level of [0, -40]) {
    const audio = audioOf([sine(hertz, RATE, RATE, 10 ** (level / 20))]);
    const column = columnOf(spectrogramTile(audio, { ...SETTINGS, scale, size: 16_384 }, 24_000, 256, 0), 64);
    const brightest = Math.max(...column);
    expect(brightest).toBe(Math.round(255 * (1 - level / SPECTROGRAM_FLOOR_DB)));
    expect(column.indexOf(brightest)).toBe(Math.floor((1 - shareOf(scale, 24_000, hertz)) * ROWS));
  }
});

test('a click is in the middle of its column', () => {
  const samples = new Float32Array(RATE);
  samples[(COLUMNS + 10.5) * 128] = 1;
  const row = spectrogramTile(audioOf([samples]), SETTINGS, 24_000, 128, 1).subarray(0, COLUMNS);
  expect(row[10]).toBeGreaterThan(row[9]);
  expect([row[7], row[20]]).toEqual([row[13], 0]);
});

test('rows finer than bins are interpolated', () => {
  const tile = spectrogramTile(
    audioOf([sine(187.5, RATE, RATE)]),
    { ...SETTINGS, scale: 'log' },
    24_000,
    256,
    0,
  );
  const [top, bottom] = [187.5, 141].map((hertz) => Math.floor((1 - shareOf('log', 24_000, hertz)) * ROWS));
  const levels = columnOf(tile, 64).slice(top, bottom);
  expect(levels).toEqual(levels.toSorted((a, b) => b - a));
  expect(new Set(levels).size).toBeGreaterThan(10);
});

test('what lies above half the rate or past the end is 0', () => {
  const tile = spectrogramTile(audioOf([noise(8000, 1)], 24_000), SETTINGS, 24_000, 256, 0);
  expect(columnOf(tile, 10).map((level) => level > 0)).toEqual(
    Array.from({ length: ROWS }, (_, row) => row >= ROWS / 2),
  );
  expect(Math.max(...columnOf(tile, 100))).toBe(0);
});

test('a tile of ten hours reads a few windows for each column', () => {
  let framesRead = 0;
  const audio = {
    sampleRate: RATE,
    channels: 1,
    frames: 2 ** 31,
    read: (_start, _target, frames) => (framesRead += frames),
  };
  spectrogramTile(audio, SETTINGS, 24_000, 2 ** 24, 0);
  expect(framesRead).toBe(4 * COLUMNS * SETTINGS.size);
});
