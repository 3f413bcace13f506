import { expect, test } from 'vitest';
import { guarded } from '#engine/plugins/guarded.ts';

const GUARD = { enter() {}, leave() {}, blame: (error) => error };

function resultOf(sample) {
  const code = { run: () => [{ block: [Float32Array.of(0, sample)], progress: 1 }] };
  const { run } = guarded({ kind: 'operation', reach: 'each' }, code, GUARD);
  return [...run({ sampleRate: 48_000, channels: 1, frames: 2 }, {})];
}

test('an operation may pass full scale, but may send only finite numbers', () => {
  expect([...resultOf(4)[0].block[0]]).toEqual([0, 4]);
  expect(() => resultOf(NaN)).toThrow('not a number');
  for (const sample of [Infinity, -Infinity, 1e39]) expect(() => resultOf(sample)).toThrow('infinite');
});
