import { existsSync } from 'node:fs';
import { FileError } from '../describe-error.ts';
import { expandPath } from './folders.ts';

/**
 * Adds the extension to a name that lacks it. The dialog has asked only about replacing the name as it was
 * typed, so a file that has the longer name is never replaced.
 */
export function savePathOf(
  typed: string,
  extension: string,
  isComplete = (path: string): boolean => path.toLowerCase().endsWith(extension),
): string {
  const path = expandPath(typed);
  if (isComplete(path)) return path;
  if (existsSync(path + extension))
    throw new FileError(path + extension, 'it already exists; to replace it, give its name in full');
  return path + extension;
}
