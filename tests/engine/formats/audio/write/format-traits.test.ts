import { expect, test } from 'vitest';
import {
  defaultMp3Bitrate,
  FORMAT_TRAITS,
  formatOfFileName,
  mp3Bitrates,
  nearestDepth,
  nearestSampleRate,
} from '#engine/formats/audio/write/format-traits.ts';

test.each([
  ['Take 1.WAV', 'wav'],
  ['a.mp3.aif', 'aiff'],
  ['flac', undefined],
  ['a.ogg/b', undefined],
  ['a.txt', undefined],
])('the format of %s is %s', (name, format) => {
  expect(formatOfFileName(name)).toBe(format);
});

test.each([
  ['flac', '32f', '24'],
  ['flac', '8', '8'],
  ['wav', '64f', '64f'],
  ['mp3', '24', '24'],
])('in %s the nearest depth to %s is %s', (format, depth, nearest) => {
  expect(nearestDepth(format, depth)).toBe(nearest);
});

test.each([
  ['mp3', 96_000, 48_000],
  ['mp3', 33_000, 44_100],
  ['mp3', 1000, 8000],
  ['flac', 44_101, 44_101],
  ['flac', 768_000, 655_350],
  ['wav', 768_000, 768_000],
])('in %s the nearest rate to %i Hz is %i', (format, sampleRate, nearest) => {
  expect(nearestSampleRate(format, sampleRate)).toBe(nearest);
});

test.each(FORMAT_TRAITS.mp3.sampleRates)('the default MP3 bit rates at %i Hz are on offer', (sampleRate) => {
  expect(mp3Bitrates(sampleRate, 1)).toContain(defaultMp3Bitrate(sampleRate, 1));
  expect(mp3Bitrates(sampleRate, 2)).toContain(defaultMp3Bitrate(sampleRate, 2));
  // The dialog uses the stereo default while the channel count is still open.
  expect(mp3Bitrates(sampleRate, 1)).toContain(defaultMp3Bitrate(sampleRate, 2));
});
