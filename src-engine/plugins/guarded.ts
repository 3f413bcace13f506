import type { Measurement, Measurer, Pass } from '#engine/analysis/analyzer.ts';
import { peakOf } from '#engine/dsp/blocks.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import { MAX_DURATION } from '#engine/limits.ts';
import type { Step } from '#engine/operations/operation.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import type { Audio, ParameterTable } from '#engine/units/declaration.ts';
import type { Processor, Setup } from '#engine/units/unit.ts';
import type { PluginDescription } from './description.ts';
import type { Behaviour } from './extensions.ts';

/** Stands at the border of one plugin's code. */
export interface Guard {
  /** These two tell a watchdog. */
  enter(): void;
  leave(): void;
  /** Reports an error, and returns one that names the plugin's file and line. */
  blame(error: unknown): Error;
}

const NOT_A_NUMBER = 'it sent a value that is not a number';
const LONGEST_LATENCY: Seconds = 10;
const LONGEST_SILENCE: Seconds = 60;

function within<Result>(guard: Guard, work: () => Result): Result {
  guard.enter();
  try {
    return work();
  } catch (error) {
    throw guard.blame(error);
  } finally {
    guard.leave();
  }
}

/** For where nothing would catch the error. The guard has reported it. */
function attempt<Result>(guard: Guard, work: () => Result): Result | undefined {
  try {
    return within(guard, work);
  } catch {
    return undefined;
  }
}

function amountUpTo(max: number, name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value <= max) return value;
  throw new Error(`${name} must give a number from 0 to ${max}`);
}

function hasNaN(signal: Signal, frames: Frames): boolean {
  return Number.isNaN(signal.peak(frames));
}

/** Its code runs only within `process`, where the graph silences a unit that throws. */
function guardedProcessor(
  guard: Guard,
  code: Behaviour,
  outputKeys: readonly string[],
  setup: Setup<ParameterTable>,
): Processor {
  const { sampleRate, channels, settings, seed } = setup;
  const create = (): Processor => code.create({ sampleRate, channels, settings, seed } as typeof setup);
  let own: Processor | undefined;
  let [isUsed, isStale] = [false, false];
  return {
    process(ports, frames) {
      guard.enter();
      try {
        if (!own || (isStale && !own.reset)) own = create();
        else if (isStale) own.reset!();
        isUsed = true;
        isStale = false;
        own.process(ports, frames);
        for (const key of outputKeys) {
          const port = ports[key];
          if (
            'peak' in port
              ? hasNaN(port, frames)
              : hasNaN(port[0], frames) || hasNaN(port[channels - 1], frames)
          )
            throw new Error(NOT_A_NUMBER);
        }
      } catch (error) {
        throw guard.blame(error);
      } finally {
        guard.leave();
      }
    },
    reset: () => void (isStale = isUsed),
  };
}

function checkedBlock(block: unknown, { channels }: Audio): Frames {
  const sides = Array.isArray(block) ? (block as Float32Array[]) : [];
  if (
    sides.length !== channels ||
    !sides.every((samples) => samples instanceof Float32Array && samples.length === sides[0].length)
  )
    throw new Error(`a block must be ${channels} Float32Arrays of one length`);
  if (sides.some((samples) => samples.includes(NaN))) throw new Error(NOT_A_NUMBER);
  if (sides.some((samples) => peakOf(samples) === Infinity)) throw new Error('it sent an infinite value');
  return sides[0].length;
}

function* guardedSteps(
  guard: Guard,
  input: Audio,
  keepsLength: boolean,
  run: () => Iterable<Step>,
): Generator<Step> {
  const steps = within(guard, () => run()[Symbol.iterator]());
  let frames = 0;
  const next = (): Step | null => {
    const step = steps.next();
    if (!step.done && step.value.block) frames += checkedBlock(step.value.block, input);
    if (keepsLength && (step.done ? frames !== input.frames : frames > input.frames))
      throw new Error('with a reach of "each", the result must be as long as the input');
    if (frames > MAX_DURATION * input.sampleRate) throw new Error('its result does not end');
    return step.done ? null : { ...step.value, progress: Math.min(1, Math.max(0, step.value.progress || 0)) };
  };
  for (let step = within(guard, next); step; step = within(guard, next)) yield step;
}

/** One that fails measures nothing, and the other analyzers go on. */
function guardedMeasurer(guard: Guard, code: Behaviour, keys: readonly string[], { info }: Pass): Measurer {
  let own = attempt(guard, () => code.start({ info } as Pass));
  const checked = (value: unknown): Measurement => {
    if (Number.isNaN(value)) throw new Error(NOT_A_NUMBER);
    return typeof value === 'string' || Number.isFinite(value) ? (value as Measurement) : null;
  };
  return {
    add: (block) => void (own &&= attempt(guard, () => (own!.add?.(block), own))),
    finish() {
      const values = attempt(guard, () => {
        const found = own?.finish();
        return keys.map((key) => checked(found?.[key]));
      });
      return Object.fromEntries(keys.map((key, index) => [key, values?.[index] ?? null]));
    },
  };
}

/** Whatever the plugin's code throws or returns, the engine gets what it expects or an error that it handles. */
export function guarded(description: PluginDescription, code: Behaviour, guard: Guard): Behaviour {
  const outputKeys = 'outputs' in description ? Object.keys(description.outputs) : ['out'];
  const fieldKeys = 'fields' in description ? Object.keys(description.fields) : [];
  const keepsLength = 'reach' in description && description.reach === 'each';
  return {
    create: (setup) => guardedProcessor(guard, code, outputKeys, setup),
    latency:
      code.latency &&
      ((settings, sampleRate) =>
        attempt(guard, () =>
          Math.round(
            amountUpTo(LONGEST_LATENCY * sampleRate, 'latency', code.latency!(settings, sampleRate)),
          ),
        ) ?? 0),
    tail:
      code.tail &&
      ((values) => attempt(guard, () => amountUpTo(LONGEST_SILENCE, 'tail', code.tail!(values))) ?? 0),
    run: (input, values) => guardedSteps(guard, input, keepsLength, () => code.run(input, values)),
    start: (pass) => guardedMeasurer(guard, code, fieldKeys, pass),
  };
}
