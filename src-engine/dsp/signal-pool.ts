import { InputError } from '#engine/errors.ts';
import { KernelMemory } from '#engine/kernels/kernel-memory.ts';
import { QUANTUM, Signal } from './signal.ts';

/** 128 MB of addresses. The system backs only the signals that have been used. */
const POOL_SIGNALS = 2 ** 17;

let memory: KernelMemory | undefined;
let allocated = 0;
const free: Signal[] = [];

/** Signals that are given back together. All those of a thread share one memory, so a kernel can reach any. */
export class SignalLease {
  #signals: Signal[] = [];

  take(): Signal {
    const signal = free.pop() ?? allocate();
    signal.hold(0);
    this.#signals.push(signal);
    return signal;
  }

  release(): void {
    for (const signal of this.#signals) free.push(signal);
    this.#signals = [];
  }
}

function allocate(): Signal {
  if (allocated === POOL_SIGNALS) throw new InputError('there are too many units and voices to play at once');
  allocated++;
  memory ??= new KernelMemory(POOL_SIGNALS * QUANTUM);
  return new Signal(memory.kernels, memory.allocate(QUANTUM));
}
