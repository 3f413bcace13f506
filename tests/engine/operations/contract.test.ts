import { describe, expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { MAX_DURATION, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '#engine/limits.ts';
import { findOperation, OPERATIONS } from '#engine/operations/registry.ts';
import { MAX_SAMPLE, runOperation } from '#engine/operations/run-operation.ts';
import { defaultValues, MAX_DRAWING_POINTS, resolveValues } from '#engine/units/values.ts';
import { noise } from '../../support/signals.ts';
import { apply, audioOf, RATE } from './support.ts';

/** Some extremes make a hundred hours, of which the start is enough. */
const ENOUGH_FRAMES = 60_000;

function extremesOf(parameter) {
  const { kind, min, max, choices } = parameter;
  if (kind === 'number') return [min, max];
  if (kind === 'choice') return Object.keys(choices);
  if (kind === 'switch') return [false, true];
  if (kind === 'audio') return [];
  return [[min], [max], Array.from({ length: MAX_DRAWING_POINTS }, (_, point) => (point % 2 ? min : max))];
}

function expectContract(operation, input, values = {}, audio = {}) {
  const label = JSON.stringify({ frames: input.frames, values }).slice(0, 100);
  let [frames, reached] = [0, 0];
  for (const { progress, block } of runOperation(operation, input, values, audio)) {
    expect(progress >= reached && progress <= 1, label).toBe(true);
    reached = progress;
    if (!block) continue;
    const length = block[0].length;
    expect(length, label).toBeGreaterThan(0);
    expect(
      block.map((samples) => samples.length),
      label,
    ).toEqual(Array(input.channels).fill(length));
    expect(
      block.every((samples) => samples.every(Number.isFinite)),
      label,
    ).toBe(true);
    frames += length;
    if (frames > ENOUGH_FRAMES) return;
  }
  const told = operation.resultFrames?.(input, { ...resolveValues(operation.parameters, values), ...audio });
  const anyShorter = Math.min(frames, input.frames);
  const byReach = { each: input.frames, together: told ?? anyShorter, creates: told };
  expect(frames, label).toBe(byReach[operation.reach]);
}

const noiseOf = (channels, frames, sampleRate = RATE) =>
  audioOf(
    Array.from({ length: channels }, (_, channel) => noise(frames, channel)),
    sampleRate,
  );

describe.each(OPERATIONS)('$id', (operation) => {
  const parameters = Object.entries(operation.parameters);

  test('is declared in full', () => {
    expect(findOperation(operation.id)).toBe(operation);
    for (const [name, { label, help }] of [[operation.id, operation], ...parameters]) {
      expect(name).toMatch(/^[a-z]+(-[a-z]+)*$/);
      expect(label).not.toBe('');
      expect(help).toMatch(/\.$/);
    }
    const defaults = defaultValues(operation.parameters);
    expect(resolveValues(operation.parameters, defaults)).toEqual(defaults);
  });

  test('takes any length, channel count and rate', () => {
    for (const channels of [1, 2, 3, 4]) {
      for (const frames of [0, 1, 2, 16_385]) expectContract(operation, noiseOf(channels, frames));
    }
    for (const rate of [MIN_SAMPLE_RATE, MAX_SAMPLE_RATE])
      expectContract(operation, noiseOf(1, 40_000, rate));
  });

  test('takes the extremes of every parameter', () => {
    for (const input of [noiseOf(1, 0, 200_000), noiseOf(1, 1, 200_000), noiseOf(2, 9000, 200_000)]) {
      expectContract(operation, input);
      for (const [key, parameter] of parameters) {
        for (const value of extremesOf(parameter)) expectContract(operation, input, { [key]: value });
        if (parameter.kind !== 'audio') continue;
        for (const frames of [0, 1, 20_000])
          expectContract(operation, input, {}, { [key]: noiseOf(3, frames, 200_000) });
      }
    }
  });

  test('takes silence and the largest floats', () => {
    expectContract(operation, audioOf([new Float32Array(5000)]));
    expectContract(operation, audioOf([noise(5000, 1, 3.4e38)]));
  });

  test('reads ten hours in small pieces, and pauses after a few', () => {
    let framesRead = 0;
    const read = (_start, target, frames) => {
      framesRead += frames;
      for (const samples of target) samples.fill(0.25, 0, frames);
    };
    const steps = runOperation(
      operation,
      { sampleRate: RATE, channels: 2, frames: 36_000 * RATE, read },
      {},
      {},
    );
    for (let step = 0; step < 10; step++) expect(steps.next().value.progress).toBeLessThan(0.001);
    expect(framesRead).toBeLessThan(1_000_000);
  });
});

test('a result past the longest duration is refused before any reading', () => {
  const input = {
    sampleRate: RATE,
    channels: 1,
    frames: MAX_DURATION * RATE,
    read: () => expect.unreachable(),
  };
  expect(() => runOperation(findOperation('change-speed'), input, { factor: 0.99 }, {}).next()).toThrow(
    /100 hours/,
  );
});

test('an overflow keeps its sign', () => {
  const [result] = apply('arithmetic', [[1e-3, -1e-3]], { operator: 'power', value: -999 });
  expect([...result]).toEqual([MAX_SAMPLE, -MAX_SAMPLE]);
});

test('unknown ids and misplaced audio are refused', () => {
  expect(() => findOperation('louder')).toThrow(InputError);
  expect(() => apply('gain', [[1]], {}, { audio: { gain: [[1]] } })).toThrow('gain does not take audio');
});
