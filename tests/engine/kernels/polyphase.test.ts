import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KernelMemory } from '#engine/kernels/kernel-memory.ts';
import { difference, noise, peak } from '../../support/signals.ts';

const shapes = fc
  .record({
    up: fc.integer({ min: 1, max: 20 }),
    down: fc.integer({ min: 1, max: 40 }),
    taps: fc.constantFrom(8, 16, 152, 600),
    steps: fc.integer({ min: 0, max: 90 }),
    divisions: fc.integer({ min: 1, max: 30 }),
    seed: fc.nat(1000),
  })
  .map((shape) => ({ ...shape, phase: shape.seed % shape.up }));

/** Random input and table, and an output with a vector to spare that must stay untouched. */
function setUp({ seed, taps }, tableFloats, outputFrames) {
  const memory = new KernelMemory(1 << 16);
  const [input, table, output] = [5000, tableFloats, outputFrames + 4].map((size) => memory.allocate(size));
  input.set(noise(input.length, seed));
  table.set(noise(table.length, seed + 1, taps ** -0.5));
  return { kernels: memory.kernels, input, table, output, expected: new Float64Array(output.length) };
}

test('filterExactPhases nulls against a plain loop', () => {
  const nulls = fc.property(shapes, (shape) => {
    const { up, down, taps, steps, phase } = shape;
    const { kernels, input, table, output, expected } = setUp(shape, up * 4 * taps, 4 * steps);
    const vectors = taps / 4;
    for (let frame = 0; frame < 4 * steps; frame++) {
      const time = phase + (frame >> 2) * down;
      for (let tap = 0; tap < taps; tap++) {
        const place = tap < taps / 2 ? tap >> 2 : vectors / 2 + (vectors - 1 - (tap >> 2));
        const weight = table[(time % up) * 4 * taps + 16 * place + 4 * (frame % 4) + (tap % 4)];
        expected[frame] += weight * input[Math.floor(time / up) + tap];
      }
    }
    kernels.filterExactPhases(
      output.byteOffset,
      steps,
      input.byteOffset,
      phase,
      up,
      down,
      table.byteOffset,
      taps,
    );
    expect(peak(difference(output, expected))).toBeLessThan(5e-7);
  });
  fc.assert(nulls, { seed: 1 });
});

test('filterInterpolatedPhases nulls against a plain loop', () => {
  const nodes = [-1, 0, 1, 2];
  const lagrange = (node, x) =>
    nodes.reduce((weight, other) => (other === node ? weight : (weight * (x - other)) / (node - other)), 1);
  const nulls = fc.property(shapes, (shape) => {
    const { up, down, taps, steps, phase, divisions } = shape;
    const { kernels, input, table, output, expected } = setUp(shape, (divisions + 3) * taps, steps);
    for (let frame = 0; frame < steps; frame++) {
      const time = phase + frame * down;
      const position = ((time % up) * divisions) / up;
      for (const node of nodes) {
        const row = table.subarray((Math.floor(position) + 1 + node) * taps);
        const weight = lagrange(node, position % 1);
        for (let tap = 0; tap < taps; tap++) {
          expected[frame] += weight * row[tap] * input[Math.floor(time / up) + tap];
        }
      }
    }
    const [to, from, rows] = [output, input, table].map((array) => array.byteOffset);
    kernels.filterInterpolatedPhases(to, steps, from, phase, up, down, rows, taps, divisions);
    expect(peak(difference(output, expected))).toBeLessThan(5e-7);
  });
  fc.assert(nulls, { seed: 2 });
});
