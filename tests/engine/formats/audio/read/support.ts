import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openAudio } from '#engine/formats/audio/read/open-audio.ts';
import { memorySource } from '../../../../support/byte-sources.ts';
import { writeWithFfmpeg } from '../../../../support/ffmpeg.ts';
import { scratchFolder } from '../../../../support/scratch.ts';
import { concatenate, decibels, difference, noise, rms, sine } from '../../../../support/signals.ts';

export async function read(bytes) {
  const reader = await openAudio(memorySource(new Uint8Array(bytes)));
  try {
    const channels = concatenate(reader.preciseBlocks?.() ?? reader.blocks());
    const { info, cues, warnings, progress } = reader;
    return { info, cues, warnings, progress, channels, frames: channels[0]?.length ?? 0 };
  } finally {
    reader.close();
  }
}

/** A tone of its own in each channel, low enough to pass through an LFE channel, over a little noise. */
export function tones(channels, frames, sampleRate) {
  return Array.from({ length: channels }, (_, channel) => {
    const hiss = noise(frames, channel, 0.002);
    return Float64Array.from(
      sine(40 + 9 * channel, frames, sampleRate),
      (sample, at) => 0.9 * sample + hiss[at],
    );
  });
}

/** Has ffmpeg encode `tones`. `words` are its options, with spaces between. */
export function encode(name, words, { channels = 2, frames = 20_011, sampleRate = 44100 } = {}) {
  const source = tones(channels, frames, sampleRate);
  const path = writeWithFfmpeg(join(scratchFolder(), name), source, sampleRate, words.split(' '));
  return { source, path, bytes: readFileSync(path) };
}

/** The worst channel's difference in dB, over the length of `actual`. */
export function errorDb(actual, expected) {
  if (actual.length !== expected.length) throw new Error(`${actual.length} channels, not ${expected.length}`);
  const errors = actual.map((samples, channel) => {
    const reference = expected[channel].subarray(0, samples.length);
    return decibels(rms(difference(samples, reference)) / rms(reference));
  });
  return Math.max(...errors);
}

export function bytesOf(...parts) {
  return Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))),
  );
}

/** Little-endian words of `size` bytes. */
export function le(size, ...values) {
  return values.flatMap((value) =>
    Array.from({ length: size }, (_, byte) => Number((BigInt(value) >> BigInt(8 * byte)) & 255n)),
  );
}

export function be(size, ...values) {
  return values.flatMap((value) => le(size, value).reverse());
}

export function chunk(id, body, { words = le, size = body.length, pad = true } = {}) {
  return bytesOf(id, words(4, size), body, pad && body.length % 2 ? [0] : []);
}

export function wavFormat({ tag = 1, channels = 1, rate = 8000, bits = 16, wordBytes = 0, words = le } = {}) {
  const frameBytes = channels * (wordBytes || Math.ceil(bits / 8));
  return chunk(
    'fmt ',
    bytesOf(words(2, tag, channels), words(4, rate, rate * frameBytes), words(2, frameBytes, bits)),
    { words },
  );
}

export function wav(...chunks) {
  return chunk('RIFF', bytesOf('WAVE', ...chunks));
}

export function id3(size) {
  return bytesOf(
    'ID3',
    [3, 0, 0],
    [21, 14, 7, 0].map((shift) => (size >> shift) & 127),
    Buffer.alloc(size),
  );
}

/** Rows for `test.each`: `first` with each word of `words`. */
export function cases(first, words) {
  return words.split(' ').map((word) => [first, word]);
}
