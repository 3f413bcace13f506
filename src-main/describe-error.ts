import { messageOf } from '#engine/errors.ts';

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is larger than the file system allows',
  EBUSY: 'another program is using it',
  EIO: 'the disk reported an input/output error',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its path has a loop of links',
  EMFILE: 'too many files are open',
  EADDRINUSE: 'it is already in use',
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** The cause of an error, in words for the user. */
export function describeError(error: unknown): string {
  return SYSTEM_CAUSES[errorCode(error) ?? ''] ?? messageOf(error);
}

/** An error whose message names the file, and then the cause. */
export class FileError extends Error {
  constructor(fileName: string, cause: unknown) {
    super(`${fileName}: ${describeError(cause)}`, { cause });
  }
}

/** Names the file in whatever the task throws, unless a task within it has named its own. */
export async function namingFile<Result>(
  fileName: string,
  task: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(fileName, error);
  }
}
