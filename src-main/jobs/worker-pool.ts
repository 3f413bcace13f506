import { availableParallelism } from 'node:os';
import type { Examination } from '../plugins/runtime.ts';
import { JobThread } from './job-thread.ts';
import type { DetailOf, InputOf, JobWorkerEvents, OutputOf, TaskName } from './tasks.ts';

/** Jobs are bound by the disk beyond this, and each worker costs memory. */
const MAX_WORKERS = 4;
/** A worker takes 0.2 s to start, so it waits for the next job. One that may hold a codec's memory ends sooner. */
const IDLE_MS = { usual: 10_000, afterImport: 1000 };
/** A task that does not reach a checkpoint this long after a cancel is taken to hang. */
const CANCEL_GRACE_MS = 10_000;

export class WorkerPool {
  #free: number;
  readonly #waiting = new Set<() => void>();
  readonly #idle: JobThread[] = [];

  constructor(size: number = Math.min(MAX_WORKERS, Math.max(2, availableParallelism()))) {
    this.#free = size;
  }

  run<Name extends TaskName>(
    name: Name,
    input: InputOf<Name>,
    signal: AbortSignal,
    onReport: (progress: number, detail: DetailOf<Name>) => void,
  ): Promise<OutputOf<Name>> {
    return this.#use(signal, name === 'importFile' ? IDLE_MS.afterImport : IDLE_MS.usual, (thread) => {
      thread.onReport = onReport as JobWorkerEvents['report'];
      return thread.run(name, input) as Promise<OutputOf<Name>>;
    });
  }

  examine(serial: number, path: string, text: string, signal: AbortSignal): Promise<Examination> {
    return this.#use(signal, IDLE_MS.usual, ({ api }) => api.examine(serial, path, text));
  }

  /** Call once no task runs. */
  async close(): Promise<void> {
    await Promise.all(this.#idle.splice(0).map((thread) => thread.end()));
  }

  async #use<Result>(
    signal: AbortSignal,
    idleMs: number,
    work: (thread: JobThread) => Promise<Result>,
  ): Promise<Result> {
    await this.#takeTurn(signal);
    const thread = this.#takeThread();
    let grace: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      if (thread.isAlive) void thread.api.cancel.asEvent();
      grace = setTimeout(() => void thread.end(), CANCEL_GRACE_MS);
    };
    signal.addEventListener('abort', cancel);
    try {
      signal.throwIfAborted();
      return await work(thread);
    } finally {
      signal.removeEventListener('abort', cancel);
      clearTimeout(grace);
      thread.idleTimer = setTimeout(() => void thread.end(), idleMs);
      this.#idle.push(thread);
      this.#passTurn();
    }
  }

  #takeThread(): JobThread {
    for (let thread = this.#idle.pop(); thread; thread = this.#idle.pop()) {
      clearTimeout(thread.idleTimer);
      if (thread.isAlive) return thread;
    }
    return new JobThread();
  }

  async #takeTurn(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.#free > 0) {
      this.#free--;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): unknown => this.#waiting.delete(proceed) && reject(new Error('cancelled'));
      const proceed = (): void => {
        signal.removeEventListener('abort', giveUp);
        resolve();
      };
      this.#waiting.add(proceed);
      signal.addEventListener('abort', giveUp);
    });
  }

  #passTurn(): void {
    const [next] = this.#waiting;
    if (this.#waiting.delete(next)) next();
    else this.#free++;
  }
}
