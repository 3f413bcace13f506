import { once } from 'node:events';
import { basename, parse } from 'node:path';
import { isInstrumentFileName } from '#engine/formats/file-names.ts';
import { MAX_FILES_PER_IMPORT } from '#engine/limits.ts';
import { DEMO_STEM_NAMES } from '#engine/project/demo-stems.ts';
import { addAudio } from '#engine/project/edits/add-audio.ts';
import type { Arrival } from '../api/state.ts';
import { FileError, namingFile } from '../describe-error.ts';
import type { Session } from '../project/session.ts';
import type { StateStore } from '../state-store.ts';
import { walkFiles } from '../storage/folders.ts';
import { removeChannels } from '../storage/source-files.ts';
import type { GrowingSource, Imported } from './import-task.ts';
import type { JobContext, Jobs } from './jobs.ts';

type OpenDocument = (job: JobContext, path: string, fileName: string) => Promise<boolean>;

/** Gives null for a file that was a document, such as labels, and brought no audio. */
type Store = (job: JobContext, show: (source: GrowingSource) => void) => Promise<Imported | null>;

/** Files decode side by side, but join the project in the order given, whichever finishes first. */
export class Importer {
  readonly #state: StateStore;
  readonly #session: Session;
  readonly #jobs: Jobs;
  readonly #openDocument: OpenDocument;
  #earlierImports: Promise<unknown> = Promise.resolve();

  constructor(state: StateStore, session: Session, jobs: Jobs, openDocument: OpenDocument) {
    this.#openDocument = openDocument;
    this.#state = state;
    this.#session = session;
    this.#jobs = jobs;
  }

  /** Takes files and folders. Like the other imports it never rejects: failures become notices. */
  async importPaths(paths: readonly string[]): Promise<void> {
    const files = await this.filesIn(paths);
    await Promise.all(files.map((path) => this.importFile(basename(path), () => Promise.resolve(path))));
  }

  /** None if there are too many, which a notice then says. */
  async filesIn(paths: readonly string[]): Promise<string[]> {
    const files: string[] = [];
    const unreadable = (folder: string, error: unknown): void =>
      this.#state.notify('error', new FileError(folder, error).message);
    const given = paths.length === 1 ? basename(paths[0]) : `${paths.length} items`;

    for await (const file of walkFiles(paths, unreadable)) {
      if (files.push(file) <= MAX_FILES_PER_IMPORT) continue;
      this.#state.notify('error', `${given}: one import takes ${MAX_FILES_PER_IMPORT} files at most`);
      return [];
    }
    if (files.length === 0 && paths.length > 0)
      this.#state.notify('warning', `${given}: there are no files in it`);
    return files;
  }

  /** `fetch` gives the file's path, and may first have to bring it there. */
  importFile(fileName: string, fetch: (job: JobContext) => Promise<string>): Promise<void> {
    return this.#import(fileName, async (job, show) => {
      const path = await fetch(job);
      // Samples inside an instrument could pass for the frames of a stream, so it is never tried as audio.
      if (isInstrumentFileName(fileName) && (await this.#openDocument(job, path, fileName))) return null;
      return job
        .run('importFile', { path, sourceFolder: this.#session.folder.sources }, show)
        .catch(async (error: unknown) => {
          if (job.signal.aborted || !(await this.#openDocument(job, path, fileName))) throw error;
          return null;
        });
    });
  }

  async importDemo(): Promise<void> {
    await Promise.all(
      DEMO_STEM_NAMES.map((stem) =>
        this.#import(stem, (job, show) =>
          job.run('importDemoStem', { stem, sourceFolder: this.#session.folder.sources }, show),
        ),
      ),
    );
  }

  #import(fileName: string, store: Store): Promise<void> {
    const earlier = this.#earlierImports;
    const done = this.#jobs.start(`Importing ${fileName}`, (job) =>
      namingFile(fileName, () => this.#storeAndAdd(job, fileName, store, earlier)),
    );
    this.#earlierImports = Promise.all([earlier, done]).then(() => undefined);
    return done;
  }

  async #storeAndAdd(
    job: JobContext,
    fileName: string,
    store: Store,
    earlier: Promise<unknown>,
  ): Promise<void> {
    const { name } = parse(fileName);
    const cancelled = once(job.signal, 'abort');
    let unclaimed: readonly string[] = [];
    const show = (source: GrowingSource): void => {
      unclaimed = source.channelIds;
      this.#setArrival(job.id, { ...source, name, cues: [], at: 0, jobId: job.id });
    };

    try {
      const imported = await store(job, show);
      if (!imported) return;
      const { source, cues, warnings } = imported;
      show({ ...source, expectedFrames: source.frames });
      job.setProgress(1);
      await Promise.race([earlier, cancelled]);
      job.signal.throwIfAborted();

      this.#session.change(`Import ${fileName}`, (draft) =>
        addAudio(draft, { ...source, name, cues, at: 0 }),
      );
      unclaimed = [];
      for (const warning of warnings) this.#state.notify('warning', `${fileName}: ${warning}`);
    } finally {
      this.#setArrival(job.id, null);
      removeChannels(this.#session.folder.sources, unclaimed);
    }
  }

  #setArrival(jobId: number, arrival: Arrival | null): void {
    const others = this.#state.current.arrivals.filter((other) => other.jobId !== jobId);
    this.#state.set({ arrivals: arrival ? [...others, arrival].sort((a, b) => a.jobId - b.jobId) : others });
  }
}
