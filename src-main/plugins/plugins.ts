import { type FSWatcher, mkdirSync, watch } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { extensionOf } from '#engine/plugins/extensions.ts';
import { install } from '#engine/plugins/installed.ts';
import type { PluginEntry } from '../api/plugins.ts';
import { describeError } from '../describe-error.ts';
import { WorkerPool } from '../jobs/worker-pool.ts';
import { SerialQueue } from '../serial-queue.ts';
import type { StateStore } from '../state-store.ts';
import { placeOfFault, type PluginFault } from './compile.ts';
import { type PluginFile, scanPlugins } from './scan.ts';
import { type PluginFailure, pluginSupply } from './supply.ts';

/** Editors save in several steps. */
const SETTLE_MS = 80;

function entryOf({ file, loaded, fault }: PluginFile): PluginEntry {
  return {
    file,
    serial: loaded?.code.serial ?? null,
    description: loaded?.description ?? null,
    error: fault && placeOfFault(file, fault),
  };
}

/** Follows the plugin folder. The host never runs a plugin's code: it has a worker say what each declares. */
export class Plugins {
  readonly folder: string;
  /** The folder has been read once. */
  readonly ready: Promise<void>;
  readonly #state: StateStore;
  readonly #pool = new WorkerPool(1);
  readonly #queue = new SerialQueue();
  readonly #closing = new AbortController();
  readonly #unsubscribe: () => void;
  #files: readonly PluginFile[] = [];
  #watcher: FSWatcher | undefined;
  #settling: NodeJS.Timeout | undefined;

  constructor(state: StateStore, folder: string) {
    this.#state = state;
    this.folder = folder;
    this.#unsubscribe = pluginSupply.failures.subscribe((failure) => this.#onFailure(failure));
    state.changes.subscribe(({ before, after }) => {
      if (before.settings.pluginsSwitchedOff !== after.settings.pluginsSwitchedOff) void this.rescan();
    });
    this.#adopt([]);
    this.ready = this.rescan();
  }

  /** Never rejects. It also watches anew, as the folder may have been replaced. */
  rescan(): Promise<void> {
    const { signal } = this.#closing;
    return this.#queue
      .run(async () => {
        signal.throwIfAborted();
        this.#watch();
        const known = this.#files;
        const found = await scanPlugins(
          this.folder,
          this.#state.current.settings.pluginsSwitchedOff,
          known,
          (serial, path, text) => this.#pool.examine(serial, path, text, signal),
        );
        signal.throwIfAborted();
        // A failure may have come meanwhile.
        const newest = (each: PluginFile): PluginFile =>
          known.includes(each) ? this.#files[known.indexOf(each)] : each;
        for (const { file, fault } of found)
          if (fault && !isDeepStrictEqual(fault, known.find((each) => each.file === file)?.fault))
            this.#state.notify('error', placeOfFault(file, fault));
        this.#adopt(found.map(newest));
      })
      .catch((error: unknown) => {
        if (!signal.aborted) this.#state.notify('error', describeError(error));
      });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#unsubscribe();
    clearTimeout(this.#settling);
    this.#watcher?.close();
    await this.#queue.run(() => this.#pool.close());
    this.#adopt([]);
  }

  #watch(): void {
    this.#watcher?.close();
    try {
      mkdirSync(this.folder, { recursive: true });
      this.#watcher = watch(this.folder, { persistent: false }, () => {
        clearTimeout(this.#settling);
        this.#settling = setTimeout(() => void this.rescan(), SETTLE_MS);
      }).on('error', () => undefined);
    } catch {
      // Where it cannot be watched, opening the plugin manager reads it.
    }
  }

  #adopt(files: readonly PluginFile[]): void {
    const [before, after] = [this.#files, files].map((all) => all.flatMap(({ loaded }) => loaded ?? []));
    this.#files = files;
    if (before.length !== after.length || before.some((loaded, index) => loaded !== after[index])) {
      pluginSupply.codes = after.map(({ code }) => code);
      install(after.map(({ description }) => extensionOf(description)));
    }
    this.#state.set({ plugins: { folder: this.folder, entries: files.map(entryOf) } });
  }

  /** One that hangs stays out until its file changes, or it is switched off and on. */
  #onFailure({ serial, hasHung, line, cause }: PluginFailure): void {
    const failed = this.#files.find(({ loaded }) => loaded?.code.serial === serial);
    const fault: PluginFault = { line, cause: hasHung ? `${cause}, and was taken out` : cause };
    if (!failed || isDeepStrictEqual(failed.fault, fault)) return;
    // A unit is named as it is silenced, and an operation as its job fails.
    if (hasHung || failed.loaded?.description.kind === 'analyzer')
      this.#state.notify('error', placeOfFault(failed.file, fault));
    const changed = { ...failed, fault, loaded: hasHung ? null : failed.loaded };
    this.#adopt(this.#files.map((each) => (each === failed ? changed : each)));
  }
}
