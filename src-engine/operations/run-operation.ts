import { InputError } from '#engine/errors.ts';
import { MAX_DURATION } from '#engine/limits.ts';
import type { Audio, ParameterTable, PlainValue, ValuesOf } from '#engine/units/declaration.ts';
import { findParameter, resolveValues } from '#engine/units/values.ts';
import type { Operation, Step } from './operation.ts';

/** Above any float file that is scaled like integers, and far enough from overflow to be mixed and squared. */
export const MAX_SAMPLE = 2 ** 32;

/** Refuses what can be refused without the audio. */
export function resolveOperationValues(
  operation: Operation,
  given: Record<string, unknown>,
): Record<string, PlainValue> {
  const values = resolveValues(operation.parameters, given);
  operation.check?.(values);
  return values;
}

/** Runs any operation so that no block is empty, every sample is finite and the result is not too long. */
export function* runOperation(
  operation: Operation,
  input: Audio,
  given: Record<string, unknown>,
  audio: Record<string, Audio>,
): Generator<Step, void> {
  const values: ValuesOf<ParameterTable> = {
    ...resolveOperationValues(operation, given),
    ...resolveAudio(operation.parameters, input, audio),
  };
  if ((operation.resultFrames?.(input, values) ?? input.frames) > MAX_DURATION * input.sampleRate) {
    throw new InputError(`the result would be longer than the limit of ${MAX_DURATION / 3600} hours`);
  }
  for (const { progress, block } of operation.run(input, values)) {
    if (block && block[0].length > 0) {
      block.forEach(makeFinite);
      yield { progress, block };
    } else yield { progress };
  }
}

function resolveAudio(
  table: ParameterTable,
  input: Audio,
  given: Record<string, Audio>,
): Record<string, Audio | null> {
  for (const [key, { sampleRate }] of Object.entries(given)) {
    if (findParameter(table, key).kind !== 'audio') throw new InputError(`${key} does not take audio`);
    if (sampleRate !== input.sampleRate) throw new RangeError(`${key} must have the rate of the input`);
  }
  const keys = Object.keys(table).filter((key) => table[key].kind === 'audio');
  return Object.fromEntries(keys.map((key) => [key, given[key] ?? null]));
}

function makeFinite(samples: Float32Array): void {
  for (let frame = 0; frame < samples.length; frame++) {
    const sample = samples[frame];
    if (Math.abs(sample) <= MAX_SAMPLE) continue;
    samples[frame] = Number.isNaN(sample) ? 0 : Math.sign(sample) * MAX_SAMPLE;
  }
}
