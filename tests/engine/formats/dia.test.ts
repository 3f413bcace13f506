import { GraphRunner } from '#engine/graph/runner.ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { importDia } from '#engine/formats/diasynth/import-dia.ts';
import { channelsOf } from '#engine/graph/document.ts';
import { constant, diaBytes, diaLines } from '../../support/dia.ts';
import { play, amplitudeAt, RATE, renderSides, sampled } from '../../support/graphs.ts';
import { checkAsyncProperty } from '../../support/property.ts';
import { difference, peak } from '../../support/signals.ts';

const noTables = () => Promise.reject(new Error('it is gone'));
const OUTPUT = ['OutputUnit'];
const encoded = (lines) => new TextEncoder().encode(lines.join('\n'));

async function soundOf(units, frames = 4800, readTable: (path, kind) => Promise<number[]> = noTables) {
  return renderSides((await importDia(diaBytes(units), readTable)).graph, frames)[0];
}

test.each([
  ['SineGenerator', 0.2],
  ['SineGeneratorNoPhase', 0.2],
  ['SquareGenerator', 0.8 / Math.PI],
  ['TriangleGeneratorNoPhase', 1.6 / Math.PI ** 2],
  ['SawtoothGenerator', 0.4 / Math.PI],
])('%s plays 500 Hz at an amplitude of 0.2', async (name, fundamental) => {
  expect(amplitudeAt(await soundOf([[name, [[1, 0]]], OUTPUT]), 500)).toBeCloseTo(fundamental, 5);
});

test('ports are amplitude, frequency and phase in degrees, and a frequency may be negative', async () => {
  const samples = await soundOf([
    constant(0.5, [3, 0]),
    constant(-300, [3, 1]),
    constant(90, [3, 2]),
    ['SineGenerator', [[4, 0]]],
    OUTPUT,
  ]);
  expect(
    peak(
      difference(
        samples,
        sampled(4800, (time) => 0.5 * Math.cos(2 * Math.PI * 300 * time)),
      ),
    ),
  ).toBeLessThan(1e-6);
});

test.each([
  ['BinaryPlus', [0.25, 0.5], 0.75],
  ['BinaryMinus', [0.25, 0.5], -0.25],
  ['BinaryMultiplication', [0.25], 0.25],
  ['BinaryDivision', [0.25, -0.5], -0.5],
  ['BinaryDivision', [], 0],
  ['UnaryMinus', [], -1],
  ['Reciprocal', [4], 0.25],
  ['HalfWaveRectifier', [-0.5], 0],
  ['FullWaveRectifier', [-0.5], 0.5],
  ['NormalizeOperation', [-0.01], -1],
  ['BinaryPlus', [30, 40], 1],
])('%s of %j gives %f', async (name, operands, result) => {
  const samples = await soundOf(
    [[name, [[1, 0]]], OUTPUT, ...operands.map((value, port) => constant(value, [0, port]))],
    10,
  );
  expect(samples[9]).toBeCloseTo(result, 6);
});

test('a reciprocal keeps 5% of its bound from zero, and the output divides by the bound that follows', async () => {
  const samples = await soundOf([['SineGenerator', [[1, 0]]], ['Reciprocal', [[2, 0]]], OUTPUT]);
  expect([peak(samples), samples[24]]).toEqual([expect.closeTo(1, 5), expect.closeTo(0.05, 5)]);
});

test('an envelope takes seconds, in the order of its ports', async () => {
  const ports = [0.01, 0.9, 0.02, 0.03, 0.5, 0.04].map((value, port) => constant(value, [0, port]));
  const samples = await soundOf([['LinearEnvelope', [[1, 0]]], OUTPUT, ...ports], 6000);
  const levels = [10, 20, 30, 60, 80, 100].map((ms) => samples[48 * ms - 1]);
  expect(levels).toEqual([0.9, 0.7, 0.5, 0.5, 0.25, 0].map((level) => expect.closeTo(level, 2)));
});

test('noise holds each of 8000 values a second', async () => {
  expect(new Set(await soundOf([['WhiteNoiseGenerator', [[1, 0]]], OUTPUT], RATE / 10)).size).toBe(800);
});

test('two channels go left and right, and a cable that is listed twice counts twice', async () => {
  const units = [
    constant(0.25, [1, 0], [2, 0], [2, 0]),
    ['OutputUnit', [], { channel: 0 }],
    ['OutputUnit', [], { channel: 1 }],
  ];
  const { graph } = await importDia(diaBytes(units, 2), noTables);
  expect(channelsOf(graph)).toBe(2);
  expect(renderSides(graph, 1).map(([sample]) => sample)).toEqual([0.25, 0.5]);
});

const TABLES = [
  ['WaveTableGenerator', [[1, 0]], { tail: 'C:\\tables\\wave.wav' }],
  ['WaveShaper', [[2, 0]], { tail: '' }],
  OUTPUT,
];

test('tables are read by their paths', async () => {
  const samples = await soundOf(TABLES, 10, (path, kind) =>
    Promise.resolve(kind === 'wave' && path.endsWith('wave.wav') ? [1] : [1, -1]),
  );
  expect(samples[5]).toBeCloseTo(-0.2, 5);
});

test('tables that cannot be read give a sine and the identity, with warnings', async () => {
  const { graph, warnings } = await importDia(diaBytes(TABLES), noTables);
  expect(amplitudeAt(renderSides(graph, 4800)[0], 500)).toBeCloseTo(0.2, 6);
  expect(warnings).toEqual([
    expect.stringMatching(/plays a sine.*wave\.wav.*it is gone/),
    expect.stringContaining('leaves its input'),
  ]);
});

test("a plugin's class becomes a silent placeholder that keeps its name, cell and cables", async () => {
  const { graph, warnings } = await importDia(
    diaBytes([constant(0.5, [1, 3], [2, 0]), ['Flanger', [[2, 0]]], OUTPUT]),
    noTables,
  );
  expect(graph.units[1]).toMatchObject({ type: 'diasynth:Flanger', name: 'Jednotka č. 1', x: -1, y: -1 });
  expect(graph.cables).toHaveLength(3);
  expect(warnings).toHaveLength(1);
  const runner = new GraphRunner(graph, 48_000);
  expect([play(runner, 1)[0][0], runner.faults.length]).toEqual([0.5, 1]);
});

const SMALL = [constant(0.5, [1, 0]), ['SineGenerator', [[2, 0]]], OUTPUT];

test('it reads the same however it was saved', async () => {
  const lines = diaLines(SMALL);
  const text = lines.join('\r\n');
  const { graph } = await importDia(diaBytes(SMALL), noTables);
  const forms = [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(lines.join('\r')),
    Buffer.from(`${text.replace('0.5', ' 0,5 ')}\n\n`),
  ];
  for (const bytes of forms) expect((await importDia(bytes, noTables)).graph).toEqual(graph);
});

test.each([
  [1, '2.0', 'line 1: "2.0" should be version 1.0'],
  [3, '99999999', 'line 3: "99999999" should be the number of units, from 0 to 4096'],
  [6, 'left top', 'line 6: "left top" should be a grid cell'],
  [7, 'NaN', 'line 7: "NaN" should be a constant\'s value'],
  [17, '7 0', 'line 17: "7 0" should be a unit and a port, from 0 to 2'],
  [17, '1 3', 'line 17: SineGenerator has no port 3'],
  [19, '1 1', 'Jednotka č. 1 → Jednotka č. 1 is a loop'],
  [20, '', 'line 20: the file ends where a number of cables should follow'],
])('line %i as %j is refused with the cause', async (line, text, message) => {
  await expect(importDia(encoded(diaLines(SMALL).with(line - 1, text)), noTables)).rejects.toThrow(message);
});

test('any damage gives a graph that plays, or a clear error', async () => {
  const lines = diaLines([...TABLES, ...SMALL]);
  const junk = fc.oneof(fc.string(), fc.constantFrom(...lines), fc.integer().map(String));
  await checkAsyncProperty(
    fc.asyncProperty(
      fc.nat(lines.length - 1),
      fc.nat(2),
      fc.array(junk, { maxLength: 2 }),
      async (at, removed, added) => {
        const result = await importDia(encoded(lines.toSpliced(at, removed, ...added)), noTables).catch(
          (error) => error,
        );
        if (result instanceof InputError) return;
        // A damaged class may pass for that of a plugin, whose placeholder is rightly said to be silent.
        const runner = new GraphRunner(result.graph, RATE);
        expect(play(runner, 64)[0].every(Number.isFinite)).toBe(true);
        expect(runner.faults.filter(({ text }) => !text.includes('the plugin diasynth:'))).toEqual([]);
        runner.release();
      },
    ),
    500,
  );
});
