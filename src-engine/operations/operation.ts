import type { Block, Frames } from '#engine/quantities.ts';
import type { Audio, Declaration, ParameterTable, PlainValue, ValuesOf } from '#engine/units/declaration.ts';

/** An operation pauses after each small piece of work, so that it can be watched and cancelled. */
export interface Step {
  /** From 0 to 1. */
  progress: number;
  /** The next part of the result, valid until the next step. A step that only measures has none. */
  block?: Block;
}

/**
 * How the editor applies an operation to the selected tracks.
 * - `each`: to one track at a time. The result is as long as the input.
 * - `together`: to the channels of all tracks at once, so that they stay in step as time is changed.
 * - `creates`: it makes new audio, which takes the place of the selection. The input may be empty.
 */
export type Reach = 'each' | 'together' | 'creates';

/** Work that needs a whole selection, and so cannot run as the sound plays. */
export interface Operation<Table extends ParameterTable = ParameterTable> extends Declaration<Table> {
  family: 'Level' | 'Time' | 'Repair' | 'Arithmetic' | 'Generate' | 'Plugin';
  reach: Reach;
  /** Throws an `InputError` for values that are each in range, but make no sense together. */
  check?(values: Record<string, PlainValue>): void;
  /** The length of the result. An operation that can lengthen its input must tell it. */
  resultFrames?(input: Audio, values: ValuesOf<Table>): Frames;
  /** The result has the rate and channels of `input`. Audio in `values` has that rate too. */
  run(input: Audio, values: ValuesOf<Table>): Iterable<Step>;
}

/** Lets the compiler type `values` from the parameters. */
export function defineOperation<const Table extends ParameterTable>(
  operation: Operation<Table>,
): Operation<Table> {
  return operation;
}
