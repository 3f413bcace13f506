import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '#engine/errors.ts';
import type { ByteSink } from '#engine/formats/byte-streams.ts';
import { writeAt } from './file-io.ts';
import { WriteBehind } from './write-behind.ts';

/** The name need not be secret, as what exists is never opened, and loading `node:crypto` would slow each command. */
export function temporaryPathBeside(path: string): string {
  const digits = Math.floor(Math.random() * 2 ** 48).toString(16);
  return join(dirname(path), `.waveloom-${digits.padStart(12, '0')}.part`);
}

/** Removes the files that a killed process was writing. Call only with the folder locked. */
export function removeTemporaryFiles(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && /^\.waveloom-[0-9a-f]{12}\.part$/.test(entry.name))
      rmSync(join(folder, entry.name), { force: true });
  }
}

/** Makes a rename survive a power cut. */
export function syncFolder(folder: string): void {
  try {
    const descriptor = openSync(folder, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Windows and some network file systems cannot do it, and the rename itself has succeeded.
  }
}

/**
 * Writes under a temporary name beside a file, and renames once all of it is on the disk. Whatever
 * goes wrong, the file holds either its old content or the whole of the new.
 */
class Replacement {
  readonly descriptor: number;
  readonly #target: string;
  readonly #temporary: string;
  #isOpen = true;

  constructor(path: string) {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile())
      throw new InputError(old.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    // A rename would get past a read-only flag, and would replace a link instead of its target.
    if (old) accessSync(path, constants.W_OK);
    this.#target = old ? realpathSync(path) : path;
    this.#temporary = temporaryPathBeside(this.#target);
    this.descriptor = openSync(this.#temporary, 'wx', old?.mode);
  }

  commit(): void {
    fsyncSync(this.descriptor);
    this.#close();
    renameSync(this.#temporary, this.#target);
    syncFolder(dirname(this.#target));
  }

  /** Call last, committed or not. */
  cleanUp(): void {
    this.#close();
    rmSync(this.#temporary, { force: true });
  }

  #close(): void {
    const wasOpen = this.#isOpen;
    this.#isOpen = false;
    if (wasOpen) closeSync(this.descriptor);
  }
}

export async function replaceFile<Result>(
  path: string,
  write: (sink: ByteSink) => Promise<Result>,
): Promise<Result> {
  const replacement = new Replacement(path);
  const sink = new WriteBehind(replacement.descriptor);
  try {
    const result = await write(sink);
    await sink.finish();
    replacement.commit();
    return result;
  } finally {
    await sink.settle();
    replacement.cleanUp();
  }
}

export function replaceText(path: string, text: string): void {
  const replacement = new Replacement(path);
  try {
    writeAt(replacement.descriptor, 0, Buffer.from(text));
    replacement.commit();
  } finally {
    replacement.cleanUp();
  }
}
