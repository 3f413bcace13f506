import { InputError } from '#engine/errors.ts';
import { alignedLength } from '#engine/kernels/kernel-memory.ts';
import { LEASED_FLOATS, threadMemory } from '#engine/kernels/thread-memory.ts';
import type { Frames } from '#engine/quantities.ts';
import { LONG_QUANTUM, QUANTUM, Signal } from './signal.ts';

let allocated = 0;
const freeSignals = new Map<Frames, Signal[]>([QUANTUM, LONG_QUANTUM].map((frames) => [frames, []]));
const freeArrays = new Map<number, Float32Array[]>();

/** Signals and arrays in the thread's kernel memory, which are given back together. */
export class SignalLease {
  readonly quantum: Frames;
  #signals: Signal[] = [];
  #arrays: Float32Array[] = [];

  /** `quantum` is one of the two. */
  constructor(quantum: Frames) {
    this.quantum = quantum;
  }

  take(): Signal {
    const signal =
      freeSignals.get(this.quantum)!.pop() ?? new Signal(threadMemory().kernels, allocate(this.quantum));
    signal.hold(0);
    this.#signals.push(signal);
    return signal;
  }

  /** Zeros. Only an array of the same length is used again, so lengths should not depend on knobs. */
  takeArray(floats: number): Float32Array {
    const array = freeArrays.get(floats)?.pop()?.fill(0) ?? allocate(floats);
    this.#arrays.push(array);
    return array;
  }

  release(): void {
    for (const signal of this.#signals) freeSignals.get(this.quantum)!.push(signal);
    for (const array of this.#arrays) {
      if (!freeArrays.has(array.length)) freeArrays.set(array.length, []);
      freeArrays.get(array.length)!.push(array);
    }
    [this.#signals, this.#arrays] = [[], []];
  }
}

function allocate(floats: number): Float32Array {
  if (allocated + floats > LEASED_FLOATS)
    throw new InputError('there are too many units and voices to play at once');
  allocated += alignedLength(floats);
  return threadMemory().allocate(floats);
}
