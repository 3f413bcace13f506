import { randomBytes } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '#engine/errors.ts';
import type { ByteSink } from '#engine/formats/byte-streams.ts';
import { writeAt } from './file-io.ts';

/**
 * Writes under a temporary name beside `path`, and renames once all of it is on the disk. Whatever
 * goes wrong, `path` holds either its old content or the whole of the new.
 */
export async function replaceFile<Result>(
  path: string,
  write: (sink: ByteSink) => Result | Promise<Result>,
): Promise<Result> {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile())
    throw new InputError(old.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  // A rename would get past a read-only flag, and would replace a link instead of its target.
  if (old) accessSync(path, constants.W_OK);
  const target = old ? realpathSync(path) : path;

  const temporary = join(dirname(target), `.waveloom-${randomBytes(6).toString('hex')}.part`);
  const descriptor = openSync(temporary, 'wx', old?.mode);
  try {
    let result: Result;
    try {
      result = await write({ write: (position, bytes) => writeAt(descriptor, position, bytes) });
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
    return result;
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
