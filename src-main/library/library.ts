import { access } from 'node:fs/promises';
import { join } from 'node:path';
import { isCompanionFileName } from '#engine/formats/file-names.ts';
import type { LibraryState } from '../api/library.ts';
import { describeError, FileError, namingFile } from '../describe-error.ts';
import type { StateStore } from '../state-store.ts';
import { walkFiles } from '../storage/folders.ts';
import { Batch } from './batch.ts';
import { Catalogue } from './catalogue.ts';
import type { FileRequest } from './update-entry.ts';

/** Each announcement has the window search again. */
const ANNOUNCE_MS = 300;

/** The user's analysed tracks. It is apart from the jobs, which end when another project is opened. */
export class Library {
  readonly #state: StateStore;
  readonly #path: string;
  #catalogue: Promise<Catalogue> | undefined;
  #batch: Batch | null = null;
  #ended: Promise<unknown> = Promise.resolve();
  #announcement: NodeJS.Timeout | undefined;
  #revision = 0;
  #isClosed = false;

  constructor(state: StateStore, home: string) {
    this.#state = state;
    this.#path = join(home, 'library.sqlite');
  }

  /** The file is opened when it is first needed. Errors name it. */
  use<Result>(work: (catalogue: Catalogue) => Result): Promise<Result> {
    return namingFile(this.#path, async () => {
      const catalogue = await (this.#catalogue ??= this.#open());
      if (this.#isClosed) throw new Error('Waveloom is closing');
      return work(catalogue);
    });
  }

  /** For what the user does, and expects to see at once. */
  async change(work: (catalogue: Catalogue) => void): Promise<void> {
    await this.use(work);
    this.announce();
  }

  announce(changes: Partial<LibraryState> = {}): void {
    clearTimeout(this.#announcement);
    this.#announcement = undefined;
    this.#state.set({
      library: {
        ...this.#state.current.library,
        revision: this.#revision,
        batch: this.#batch?.progress ?? null,
        ...changes,
      },
    });
  }

  /** Takes files and folders, and returns once they have joined the batch. */
  async add(paths: readonly string[], isForced = false): Promise<void> {
    const state = this.#state;
    const [{ analyzers, tempoRange }, given] = [state.current.settings, new Set(paths)];
    const versions = Object.fromEntries(
      state.current.plugins.entries.flatMap(({ description, serial }) =>
        description ? [[description.id, String(serial)]] : [],
      ),
    );
    async function* requests(): AsyncGenerator<FileRequest> {
      for await (const path of walkFiles(paths, (folder, error) =>
        state.notify('error', new FileError(folder, error).message),
      ))
        if (given.has(path) || !isCompanionFileName(path))
          yield { path, analyzers, tempoRange, versions, isForced };
    }
    const catalogue = await this.use((opened) => opened);
    if (this.#batch?.isCancelled) await this.#ended;
    if (this.#batch) return this.#batch.add(requests());
    const batch = (this.#batch = new Batch(catalogue, () => this.#announceSoon()));
    batch.add(requests());
    this.#ended = batch
      .run(() => this.#end(batch))
      .catch((error: unknown) => state.notify('error', `${this.#path}: ${describeError(error)}`));
    this.announce();
  }

  cancel(): void {
    this.#batch?.cancel();
  }

  /** Marks the tracks whose files are gone, and those that are back. Returns how many are gone. */
  async checkFiles(): Promise<number> {
    for (let [last, missing] = [0, 0]; ;) {
      const files = await this.use((catalogue) => catalogue.filesAfter(last));
      if (files.length === 0) return missing;
      const areGone = await Promise.all(
        files.map(({ path }) =>
          access(path!).then(
            () => false,
            () => true,
          ),
        ),
      );
      for (const isGone of [true, false]) {
        const changed = files.filter(
          ({ isMissing }, index) => areGone[index] === isGone && isMissing !== Number(isGone),
        );
        await this.use((catalogue) =>
          catalogue.markMissing(
            changed.map(({ id }) => id),
            isGone,
          ),
        );
      }
      [last, missing] = [files.at(-1)!.id, missing + areGone.filter(Boolean).length];
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.cancel();
    await this.#ended;
    clearTimeout(this.#announcement);
    await this.#catalogue?.then(
      (catalogue) => catalogue.close(),
      () => undefined,
    );
  }

  async #open(): Promise<Catalogue> {
    try {
      const { Database } = await import('./database.ts');
      return new Catalogue(new Database(this.#path), () => {
        this.#revision++;
        this.#announceSoon();
      });
    } catch (error) {
      this.#catalogue = undefined;
      throw error;
    }
  }

  #announceSoon(): void {
    this.#announcement ??= setTimeout(() => this.announce(), ANNOUNCE_MS);
  }

  #end({ counts, isCancelled }: Batch): void {
    this.#batch = null;
    const wording = {
      analysed: 'analysed',
      moved: 'found again',
      unchanged: 'unchanged',
      failed: 'could not be read',
    };
    const parts = (['analysed', 'moved', 'unchanged', 'failed'] as const)
      .filter((outcome) => counts[outcome] > 0)
      .map((outcome) => `${counts[outcome]} ${wording[outcome]}`);
    this.announce();
    if (!isCancelled)
      this.#state.notify(
        counts.failed > 0 || parts.length === 0 ? 'warning' : 'info',
        `Library: ${parts.join(', ') || 'there were no audio files to add'}`,
      );
  }
}
