import { type Dirent, existsSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { compareNames, isHiddenName } from '#engine/formats/file-names.ts';
import type { FolderListing } from '../api/state.ts';
import { namingFile } from '../describe-error.ts';

/** A broken link counts as a file, so that opening it reports the cause. */
async function isFolder(path: string, entry?: Dirent): Promise<boolean> {
  if (entry && !entry.isSymbolicLink()) return entry.isDirectory();
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

async function visibleEntries(folder: string): Promise<FolderListing['entries']> {
  const entries = (await readdir(folder, { withFileTypes: true }))
    .filter(({ name }) => !isHiddenName(name))
    .sort((a, b) => compareNames(a.name, b.name));
  return Promise.all(
    entries.map(async (entry) => {
      const path = join(folder, entry.name);
      return { name: entry.name, path, isFolder: await isFolder(path, entry) };
    }),
  );
}

/** The given files, and every visible file below the given folders, in the order a person would sort them. */
export async function* walkFiles(
  paths: readonly string[],
  onUnreadable: (folder: string, error: unknown) => void,
): AsyncGenerator<string> {
  const visited = new Set<string>();

  async function* walk(folder: string): AsyncGenerator<string> {
    try {
      const real = await realpath(folder);
      if (visited.has(real)) return;
      visited.add(real);
      for (const entry of await visibleEntries(folder))
        yield* entry.isFolder ? walk(entry.path) : [entry.path];
    } catch (error) {
      onUnreadable(folder, error);
    }
  }

  for (const path of paths) yield* (await isFolder(path)) ? walk(path) : [path];
}

function places(): FolderListing['places'] {
  const letters = process.platform === 'win32' ? 'CDEFGHIJKLMNOPQRSTUVWXYZ'.split('') : [];
  const drives = letters.map((letter) => ({ name: `${letter}:`, path: `${letter}:\\` }));
  return [
    ...['Music', 'Documents', 'Downloads', 'Desktop'].map((name) => ({ name, path: join(homedir(), name) })),
    { name: 'Home', path: homedir() },
    ...(drives.length > 0 ? drives : [{ name: 'Computer', path: '/' }]),
  ].filter(({ path }) => existsSync(path));
}

/** The user's music folder, or the nearest to it that there is. */
export function usualFolder(): string {
  return places()[0].path;
}

/** A path as a user types it, where a leading tilde means home. */
export function expandPath(typed: string): string {
  return resolve(typed.replace(/^~(?=$|[\\/])/, () => homedir()));
}

export function listFolder(typed: string | null): Promise<FolderListing> {
  const path = typed === null ? usualFolder() : expandPath(typed);
  return namingFile(path, async () => {
    const entries = await visibleEntries(path);
    return {
      path,
      parent: dirname(path) === path ? null : dirname(path),
      entries: entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder)),
      places: places(),
    };
  });
}
