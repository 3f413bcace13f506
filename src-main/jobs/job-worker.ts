import { parentPort } from 'node:worker_threads';
import { describeError } from '../describe-error.ts';
import { connectRpc } from '../rpc.ts';
import { type Checkpoint, createCheckpoint } from './checkpoint.ts';
import { type JobWorkerApi, type JobWorkerEvents, TASKS } from './tasks.ts';

let running = new AbortController();

const pool = connectRpc<JobWorkerEvents>(parentPort!, {
  async run(name, input) {
    running = new AbortController();
    const task = TASKS[name] as (input: unknown, checkpoint: Checkpoint<unknown>) => Promise<unknown>;
    const report = (progress: number, detail: unknown): void => void pool.report.asEvent(progress, detail);
    try {
      return await task(input, createCheckpoint(running.signal, report));
    } catch (error) {
      // An error's code does not survive the way to another thread.
      throw new Error(describeError(error), { cause: error });
    }
  },
  cancel: () => running.abort(),
} satisfies JobWorkerApi);
