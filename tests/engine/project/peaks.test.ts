import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binsOfSamples, levelFor, PyramidBuilder, STORED_BIN_FRAMES } from '#engine/project/peaks.ts';
import { checkProperty } from '../../support/property.ts';
import { noise, sine } from '../../support/signals.ts';

test('a bin of a sine holds its extremes and half its squared amplitude', () => {
  const [min, max, meanSquare] = binsOfSamples(sine(1, 256, 64), 256);
  expect([min, max]).toEqual([-0.5, 0.5]);
  expect(meanSquare).toBeCloseTo(0.125, 6);
});

test('the stored levels have the true extremes, however the samples were cut into blocks', () => {
  checkProperty(
    fc.property(
      fc.integer({ min: 1, max: 50_000 }),
      fc.integer({ min: 50, max: 20_000 }),
      (frames, blockFrames) => {
        const samples = noise(frames, frames);
        const levels = STORED_BIN_FRAMES.map(() => []);
        const builder = new PyramidBuilder((level, bins) => levels[level].push(...bins));
        for (let at = 0; at < frames; at += blockFrames) builder.add(samples.subarray(at, at + blockFrames));
        builder.flush();
        const extremes = (bins) => Array.from(bins).filter((_, index) => index % 3 !== 2);
        expect(levels.map(extremes)).toEqual(
          STORED_BIN_FRAMES.map((size) => extremes(binsOfSamples(samples, size))),
        );
      },
    ),
    30,
  );
});

test('the level for a zoom has at least one bin in every pixel', () => {
  expect([0.01, 1, 3.9, 4, 1000, 1024].map(levelFor)).toEqual([0, 0, 0, 1, 4, 5]);
});
