import type { Job } from '../api/state.ts';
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

type Work<Result> = (job: JobContext) => Result | Promise<Result>;

export function describeJobs([first, ...others]: readonly Job[]): string {
  return `"${first.label}"${others.length > 0 ? ` and ${others.length} more` : ''}`;
}

/** Background work that the user can watch and cancel. */
export class Jobs {
  readonly #state: StateStore;
  readonly #pool = new WorkerPool();
  /** Apart from the other, so that what is on screen never waits for an import. */
  readonly #displayPool = new WorkerPool(1);
  readonly #running = new Map<number, { controller: AbortController; ended: Promise<unknown> }>();
  readonly #closing = new AbortController();
  #lastAlone: Promise<unknown> = Promise.resolve();
  #lastId = 0;

  constructor(state: StateStore) {
    this.#state = state;
  }

  /** Gives undefined if the job is cancelled. */
  run<Result>(label: string, work: Work<Result>): Promise<Result | undefined> {
    return this.#enlist(label, this.#lastAlone, work);
  }

  /** After the jobs that are running, and before any that follow: for work that moves or removes audio. */
  runAlone<Result>(label: string, work: Work<Result>): Promise<Result | undefined> {
    const result = this.#enlist(
      label,
      Promise.all(Array.from(this.#running.values(), ({ ended }) => ended)),
      work,
    );
    this.#lastAlone = result.catch(() => undefined);
    return result;
  }

  untilNoneRunsAlone(): Promise<unknown> {
    return this.#lastAlone;
  }

  /** Never rejects: what `work` throws becomes a notice. */
  async start(label: string, work: Work<void>): Promise<void> {
    await this.run(label, work).catch((error: unknown) => this.#state.notify('error', describeError(error)));
  }

  /** A brief task that is no job of the user's. */
  display<Name extends TaskName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    return this.#displayPool.run(name, input, AbortSignal.any([this.#closing.signal]), () => undefined);
  }

  cancel(jobId: number): void {
    this.#running.get(jobId)?.controller.abort();
  }

  async cancelAll(): Promise<void> {
    for (const { controller } of this.#running.values()) controller.abort();
    await this.#state.until(({ jobs }) => jobs.length === 0);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.cancelAll();
    await Promise.all([this.#pool.close(), this.#displayPool.close()]);
  }

  #enlist<Result>(label: string, turn: Promise<unknown>, work: Work<Result>): Promise<Result | undefined> {
    const id = ++this.#lastId;
    const controller = new AbortController();
    if (this.#closing.signal.aborted) controller.abort();
    const job = this.#contextOf(id, controller.signal);
    const result = turn
      .then(() => work(job))
      .catch((error: unknown) => {
        if (!job.signal.aborted) throw error;
        return undefined;
      })
      .finally(() => {
        this.#running.delete(id);
        this.#state.set({ jobs: this.#state.current.jobs.filter((other) => other.id !== id) });
      });
    this.#running.set(id, { controller, ended: result.catch(() => undefined) });
    this.#state.set({ jobs: [...this.#state.current.jobs, { id, label, progress: null }] });
    return result;
  }

  #contextOf(id: number, signal: AbortSignal): JobContext {
    const setProgress = (progress: number): void =>
      this.#state.set({
        jobs: this.#state.current.jobs.map((job) => (job.id === id ? { ...job, progress } : job)),
      });
    return {
      id,
      signal,
      setProgress,
      run: (name, input, onDetail) =>
        this.#pool.run(name, input, signal, (progress, detail) => {
          setProgress(progress);
          onDetail?.(detail);
        }),
    };
  }
}
