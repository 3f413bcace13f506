import { parentPort, workerData } from 'node:worker_threads';
import { describeError } from '../describe-error.ts';
import { Beacon } from '../plugins/beacon.ts';
import { PluginRuntime } from '../plugins/runtime.ts';
import { connectRpc } from '../rpc.ts';
import { type Checkpoint, createCheckpoint } from './checkpoint.ts';
import { type JobWorkerApi, type JobWorkerEvents, TASKS } from './tasks.ts';

const plugins = new PluginRuntime(
  new Beacon(workerData as SharedArrayBuffer),
  (serial, fault) => void pool.pluginFailed.asEvent(serial, fault),
);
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
  usePlugins: (codes) => plugins.use(codes),
  examine: (serial, path, text) => plugins.examine(serial, path, text),
} satisfies JobWorkerApi);
