import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KernelMemory } from '#engine/kernels/kernel-memory.ts';

test('peakMagnitude equals a plain loop, NaN and infinity included, and reads no further', () => {
  const memory = new KernelMemory(64);
  const buffer = memory.allocate(64);
  const isEqual = fc.property(fc.float32Array({ maxLength: 40, size: 'max' }), (samples) => {
    buffer.fill(NaN).set(samples);
    expect(memory.kernels.peakMagnitude(buffer.byteOffset, samples.length)).toBe(
      Math.max(0, ...samples.map(Math.abs)),
    );
  });
  fc.assert(isEqual, { seed: 1, numRuns: 500, examples: [[Float32Array.of(1, NaN, -Infinity, 0, 2)]] });
});
