import { describeError } from '../describe-error.ts';
import type { StateStore } from '../state-store.ts';
import type { DetailOf, InputOf, OutputOf, TaskName } from './tasks.ts';
import { WorkerPool } from './worker-pool.ts';

export interface JobContext {
  id: number;
  signal: AbortSignal;
  setProgress(progress: number): void;
  /** Runs a task in a worker, and shows its progress as the job's. */
  run<Name extends TaskName>(
    name: Name,
    input: InputOf<Name>,
    onDetail?: (detail: DetailOf<Name>) => void,
  ): Promise<OutputOf<Name>>;
}

/** Background work that the user can watch and cancel. */
export class Jobs {
  readonly #state: StateStore;
  readonly #pool = new WorkerPool();
  readonly #running = new Map<number, AbortController>();
  #lastId = 0;
  #isClosed = false;

  constructor(state: StateStore) {
    this.#state = state;
  }

  /** Never rejects: what `work` throws becomes a notice, unless the job was cancelled. */
  async start(label: string, work: (job: JobContext) => Promise<void>): Promise<void> {
    const id = ++this.#lastId;
    const controller = new AbortController();
    if (this.#isClosed) controller.abort();
    const { signal } = controller;
    const setProgress = (progress: number): void =>
      this.#state.set({
        jobs: this.#state.current.jobs.map((job) => (job.id === id ? { ...job, progress } : job)),
      });

    this.#running.set(id, controller);
    this.#state.set({ jobs: [...this.#state.current.jobs, { id, label, progress: null }] });
    try {
      await work({
        id,
        signal,
        setProgress,
        run: (name, input, onDetail) =>
          this.#pool.run(name, input, signal, (progress, detail) => {
            setProgress(progress);
            onDetail?.(detail);
          }),
      });
    } catch (error) {
      if (!signal.aborted) this.#state.notify('error', describeError(error));
    } finally {
      this.#running.delete(id);
      this.#state.set({ jobs: this.#state.current.jobs.filter((job) => job.id !== id) });
    }
  }

  cancel(jobId: number): void {
    this.#running.get(jobId)?.abort();
  }

  async cancelAll(): Promise<void> {
    for (const controller of this.#running.values()) controller.abort();
    await this.#state.until(({ jobs }) => jobs.length === 0);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.cancelAll();
    await this.#pool.close();
  }
}
