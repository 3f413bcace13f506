import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { resampleBlocks, Resampler } from '#engine/dsp/resampler.ts';
import { concatenate, difference, noise, peak } from '../../support/signals.ts';
import { convertWhole, ratePairs, readerOf } from './conversion.ts';

function expectSameAsConverter(output, input, from, to) {
  expect(output).toHaveLength(input.length);
  input.forEach((samples, channel) => {
    const expected = convertWhole(samples, from, to).subarray(0, output[channel].length);
    expect(peak(difference(output[channel], expected))).toBe(0);
  });
}

describe('Resampler', () => {
  /** As the audio thread does. */
  function* pull(resampler, input, readFrames, totalFrames) {
    const [quantum, output] = [createBlock(2, 128), createBlock(2, 8192)];
    for (let written = 0, read = 0; read + readFrames <= totalFrames; read += readFrames) {
      for (; resampler.framesNeededFor(readFrames) > 0; written += 128) {
        input.forEach((samples, channel) => readerOf(samples)(written, quantum[channel]));
        resampler.write(quantum, 128);
      }
      resampler.read(output, readFrames);
      yield sliceBlock(output, 0, readFrames);
    }
  }

  test.each([
    [44_100, 48_000, 32],
    [48_000, 44_100, 441],
    [192_000, 44_100, 8192],
    [8000, 44_101, 8191],
    [48_000, 48_000, 100],
  ])('from %i to %i Hz in reads of %i matches RateConverter, and again after a reset', (from, to, frames) => {
    const resampler = new Resampler(from, to, 2);
    for (const seed of [1, 3]) {
      const input = [noise(from, seed), noise(from, seed + 1)];
      expectSameAsConverter(concatenate(pull(resampler, input, frames, to)), input, from, to);
      resampler.reset();
    }
  });

  test('asks for just the input it needs', () => {
    const resampler = new Resampler(44_100, 48_000, 1);
    const needed = resampler.framesNeededFor(480);
    expect(needed - 441).toBeLessThanOrEqual(80);
    resampler.write(createBlock(1, needed), needed - 1);
    expect(() => resampler.read(createBlock(1, 480), 480)).toThrow('needs more input');
    resampler.write(createBlock(1, 1), 1);
    expect(resampler.framesNeededFor(480)).toBe(0);
  });

  test('refuses more than it has room for', () => {
    const resampler = new Resampler(44_100, 48_000, 1);
    expect(() => resampler.write(createBlock(1, 50_000), 50_000)).toThrow('full');
    expect(() => resampler.read(createBlock(1, 8193), 8193)).toThrow('8192 frames at most');
  });
});

describe('resampleBlocks', () => {
  test('gives the exact length and the same samples, whatever the blocks', () => {
    const sizes = fc.array(fc.oneof(fc.nat(3), fc.nat(30_000)), { minLength: 1, maxLength: 5 });
    const isSame = fc.property(ratePairs, sizes, ([from, to], lengths) => {
      const scale = Math.min(1, from / to);
      const blocks = [1, ...lengths].map((length, seed) => {
        const frames = Math.ceil(length * scale);
        return [noise(frames, seed), noise(frames, seed + 10)];
      });
      const input = concatenate(blocks);
      const output = concatenate(resampleBlocks(blocks, from, to, 2));
      expect(output[0]).toHaveLength(resampledLength(input[0].length, from, to));
      expectSameAsConverter(output, input, from, to);
    });
    fc.assert(isSame, { seed: 6, numRuns: 30 });
  });

  test.each([
    [768_000, 1000, 200_000],
    [1000, 768_000, 200],
  ])('copes with %i to %i Hz', (from, to, frames) => {
    const input = [noise(frames, 7)];
    const output = concatenate(resampleBlocks([input], from, to, 1));
    expect(output[0]).toHaveLength(resampledLength(frames, from, to));
    expectSameAsConverter(output, input, from, to);
  });

  test('makes nothing of nothing', () => {
    expect([...resampleBlocks([], 44_100, 48_000, 2)]).toEqual([]);
  });

  test('passes blocks through at equal rates', () => {
    const block = [noise(10, 1)];
    expect([...resampleBlocks([block], 48_000, 48_000, 1)][0]).toBe(block);
  });

  test('lets go of its input when it is left half way', () => {
    let isOpen = true;
    function* endless() {
      try {
        for (;;) yield [noise(10_000, 1)];
      } finally {
        isOpen = false;
      }
    }
    const [first] = resampleBlocks(endless(), 44_100, 48_000, 1);
    expect([first[0].length > 0, isOpen]).toEqual([true, false]);
  });
});
