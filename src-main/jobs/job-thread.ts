import { basename } from 'node:path';
import { Worker } from 'node:worker_threads';
import { bundlePath } from '../built-files.ts';
import { Beacon, describeHang, PATIENCE_MS } from '../plugins/beacon.ts';
import type { PluginCode } from '../plugins/compile.ts';
import { pluginSupply } from '../plugins/supply.ts';
import { connectRpc, type Remote } from '../rpc.ts';
import type { JobWorkerApi, JobWorkerEvents, TaskName } from './tasks.ts';

/** The host's end of a job worker. */
export class JobThread {
  isAlive = true;
  onReport: JobWorkerEvents['report'] = () => undefined;
  idleTimer: NodeJS.Timeout | undefined;
  readonly api: Remote<JobWorkerApi>;
  readonly #beacon = new Beacon();
  readonly #watchdog = this.#beacon.watch(PATIENCE_MS.offline, (serial) => this.#onHang(serial));
  // A small young generation is collected often, which keeps decoders' garbage from piling up.
  readonly #worker = new Worker(bundlePath('job-worker'), {
    workerData: this.#beacon.memory,
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  });
  #plugins: readonly PluginCode[] = [];

  constructor() {
    this.api = connectRpc<JobWorkerApi>(this.#worker, {
      report: (progress, detail) => this.onReport(progress, detail),
      pluginFailed: (serial, fault) => pluginSupply.failures.emit({ ...fault, serial, hasHung: false }),
    } satisfies JobWorkerEvents);
    this.#worker.on('error', (error) => this.#fail(error));
    this.#worker.on('exit', () => this.#fail(new Error('its worker stopped')));
  }

  run(name: TaskName, input: unknown): Promise<unknown> {
    if (this.#plugins !== pluginSupply.codes)
      void this.api.usePlugins.asEvent((this.#plugins = pluginSupply.codes));
    return this.api.run(name, input);
  }

  async end(): Promise<void> {
    this.isAlive = false;
    clearTimeout(this.idleTimer);
    await this.#worker.terminate();
  }

  #onHang(serial: number): void {
    const [path, cause] = [
      this.#plugins.find((code) => code.serial === serial)?.path,
      describeHang(PATIENCE_MS.offline),
    ];
    pluginSupply.failures.emit({ serial, hasHung: true, line: null, cause });
    this.#fail(new Error(path ? `${basename(path)}: ${cause}` : cause));
    void this.end();
  }

  #fail(error: Error): void {
    this.isAlive = false;
    clearInterval(this.#watchdog);
    this.api.$close(error);
  }
}
