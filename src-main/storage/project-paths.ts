import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const PROJECT_EXTENSION = '.waveloom';
const DOCUMENT_NAME = 'project.json';

export function documentPath(folder: string): string {
  return join(folder, DOCUMENT_NAME);
}

export function journalPath(folder: string): string {
  return join(folder, 'journal');
}

/** While this is there, the audio that it may refer to is kept. */
export function damagedJournalPath(folder: string): string {
  return `${journalPath(folder)}.damaged`;
}

export function sourcesPath(folder: string): string {
  return join(folder, 'sources');
}

/** Projects that have never been saved are kept here, as folders like any other's but with no document. */
export function recoveryPath(home: string): string {
  return join(home, 'recovery');
}

export const UNTITLED_PREFIX = 'Untitled-';

/** Only such a folder is ours to remove whole. */
export function isUntitledFolder(home: string, path: string): boolean {
  return (
    resolve(dirname(path)) === resolve(recoveryPath(home)) &&
    basename(path).startsWith(UNTITLED_PREFIX) &&
    !existsSync(documentPath(path))
  );
}

export function liesInProject(home: string, path: string): boolean {
  const parent = dirname(path);
  if (parent === path) return false;
  const isProject = projectFolderOf(parent) !== undefined && existsSync(documentPath(parent));
  return isProject || isUntitledFolder(home, parent) || liesInProject(home, parent);
}

function hasProjectExtension(path: string): boolean {
  return path.toLowerCase().endsWith(PROJECT_EXTENSION);
}

export function withProjectExtension(path: string): string {
  return hasProjectExtension(path) ? path : path + PROJECT_EXTENSION;
}

export function projectName(folder: string): string {
  return hasProjectExtension(folder)
    ? basename(folder).slice(0, -PROJECT_EXTENSION.length)
    : basename(folder);
}

/** The project that a path stands for: its folder, even a renamed one, or the document in it. */
export function projectFolderOf(path: string): string | undefined {
  const full = resolve(path);
  if (basename(full) === DOCUMENT_NAME) return dirname(full);
  return hasProjectExtension(full) || (existsSync(documentPath(full)) && existsSync(sourcesPath(full)))
    ? full
    : undefined;
}
