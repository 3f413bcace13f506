import { closeSync, existsSync, openSync } from 'node:fs';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Frames } from '#engine/quantities.ts';
import { errorCode, FileError } from '../describe-error.ts';
import { bytesOf, readAt } from './file-io.ts';
import { FLOAT_BYTES, samplesPath } from './source-files.ts';

/** Well under the 256 descriptors that macOS allows a process by default. */
const MAX_OPEN_FILES = 128;

/** Reads sources with blocking calls, which stay out of the thread pool that the device's writes need. */
export class FileSampleStore implements SampleStore {
  readonly #folder: string;
  readonly #otherFolder: string | undefined;
  /** In order of opening. */
  readonly #descriptors = new Map<string, number>();

  /** A channel that is not in `folder` is looked for in `otherFolder`. */
  constructor(folder: string, otherFolder?: string) {
    this.#folder = folder;
    this.#otherFolder = otherFolder;
  }

  read(channelId: string, start: Frames, target: Float32Array): void {
    const before = Math.min(Math.max(0, -start), target.length);
    try {
      const position = Math.max(0, start) * FLOAT_BYTES;
      const bytes = readAt(this.#open(channelId), position, bytesOf(target.subarray(before)));
      target.fill(0, 0, before).fill(0, before + Math.floor(bytes / FLOAT_BYTES));
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw new FileError(samplesPath(this.#folder, channelId), error);
      // A channel that is not there reads as silence.
      target.fill(0);
    }
  }

  close(): void {
    for (const descriptor of this.#descriptors.values()) closeSync(descriptor);
    this.#descriptors.clear();
  }

  #open(channelId: string): number {
    const known = this.#descriptors.get(channelId);
    if (known !== undefined) return known;
    if (this.#descriptors.size >= MAX_OPEN_FILES) {
      const [[oldestId, oldest]] = this.#descriptors;
      closeSync(oldest);
      this.#descriptors.delete(oldestId);
    }
    const path = samplesPath(this.#folder, channelId);
    const descriptor = openSync(
      this.#otherFolder && !existsSync(path) ? samplesPath(this.#otherFolder, channelId) : path,
      'r',
    );
    this.#descriptors.set(channelId, descriptor);
    return descriptor;
  }
}

export const MISSING_AUDIO_WARNING = 'some of its audio is missing, and was taken as silence';

export async function withStore<Result>(
  sourceFolder: string,
  read: (store: FileSampleStore) => Result | Promise<Result>,
): Promise<Result> {
  const store = new FileSampleStore(sourceFolder);
  try {
    return await read(store);
  } finally {
    store.close();
  }
}
