import { expect, test } from 'vitest';
import { alignedLength, KernelMemory } from '#engine/kernels/kernel-memory.ts';

test('arrays are zeroed, start on vector boundaries and do not overlap', () => {
  const lengths = [1, 7, 16_385, 0, 4];
  const memory = new KernelMemory(lengths.reduce((sum, length) => sum + alignedLength(length), 0));
  const arrays = lengths.map((length, index) => {
    const array = memory.allocate(length);
    expect(array).toEqual(new Float32Array(length));
    expect(array.byteOffset % 16).toBe(0);
    return array.fill(index + 1);
  });
  arrays.forEach((array, index) => expect(array).toEqual(new Float32Array(lengths[index]).fill(index + 1)));
});

test('no more is handed out than was asked for at set-up', () => {
  const memory = new KernelMemory(8);
  memory.allocate(5);
  expect(() => memory.allocate(1)).toThrow(RangeError);
});
