import { availableParallelism } from 'node:os';
import { WorkerPool } from '../jobs/worker-pool.ts';
import type { Catalogue } from './catalogue.ts';
import { type FileRequest, type Outcome, type RunTask, updateEntry } from './update-entry.ts';

/** Files that are being analysed on all cores. More may join until it has ended. */
export class Batch {
  readonly counts: Record<Outcome, number> = { analysed: 0, unchanged: 0, moved: 0, failed: 0 };
  readonly #catalogue: Catalogue;
  readonly #onProgress: () => void;
  readonly #pool = new WorkerPool(availableParallelism());
  readonly #cancelling = new AbortController();
  /** By path, so that no file waits twice. */
  readonly #waiting = new Map<string, FileRequest>();
  /** The progress of each file in hand. */
  readonly #running = new Map<string, number>();
  readonly #work = new Set<Promise<void>>();
  #failure: unknown = null;

  constructor(catalogue: Catalogue, onProgress: () => void) {
    this.#catalogue = catalogue;
    this.#onProgress = onProgress;
  }

  get isCancelled(): boolean {
    return this.#cancelling.signal.aborted;
  }

  get progress(): { done: number; total: number } {
    const sum = (values: Iterable<number>): number => [...values].reduce((total, value) => total + value, 0);
    const finished = sum(Object.values(this.counts));
    return {
      done: finished + 0.99 * sum(this.#running.values()),
      total: finished + this.#running.size + this.#waiting.size,
    };
  }

  add(requests: AsyncIterable<FileRequest> | Iterable<FileRequest>): void {
    this.#track(async () => {
      for await (const request of requests) {
        if (this.isCancelled) return;
        this.#waiting.set(request.path, request);
        this.#startMore();
      }
    });
  }

  cancel(): void {
    this.#cancelling.abort();
    this.#waiting.clear();
  }

  /** `onEnd` runs as the last work ends, before more could join. It throws if the library could not be written. */
  async run(onEnd: () => void): Promise<void> {
    while (this.#work.size > 0) await Promise.all(this.#work);
    onEnd();
    await this.#pool.close();
    if (this.#failure) throw this.#failure as Error;
  }

  #track(work: () => Promise<void>): void {
    const done: Promise<void> = work()
      .catch((error: unknown) => {
        if (!this.isCancelled) this.#failure = error;
        this.cancel();
      })
      .finally(() => this.#work.delete(done));
    this.#work.add(done);
  }

  #startMore(): void {
    for (const [path, request] of this.#waiting) {
      if (this.#running.size >= availableParallelism()) break;
      if (this.#running.has(path)) continue;
      this.#waiting.delete(path);
      this.#running.set(path, 0);
      this.#track(() => this.#update(request));
    }
    this.#onProgress();
  }

  async #update(request: FileRequest): Promise<void> {
    const { signal } = this.#cancelling;
    const run: RunTask = (name, input) =>
      this.#pool.run(name, input, AbortSignal.any([signal]), (progress) => {
        this.#running.set(request.path, progress);
        this.#onProgress();
      });
    const outcome = await updateEntry(this.#catalogue, request, run, signal);
    this.counts[outcome]++;
    this.#running.delete(request.path);
    this.#startMore();
  }
}
