import { mkdirSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { errorCode, FileError } from '../describe-error.ts';

export function userDataFolder(): string {
  const { WAVELOOM_HOME } = process.env;
  return WAVELOOM_HOME ? resolve(WAVELOOM_HOME) : envPaths('Waveloom', { suffix: '' }).data;
}

/** Where the user's own clicks for the metronome are kept, as a project keeps its sources. */
export function metronomeSoundsFolder(home: string, { creates } = { creates: false }): string {
  const folder = join(home, 'sounds');
  if (creates) mkdirSync(folder, { recursive: true });
  return folder;
}

/** For audio in the library that has no other place: the demo, and what was dropped on a browser. */
export function libraryAudioFolder(home: string): string {
  return join(home, 'library-audio');
}

export function pluginFolder(home: string): string {
  return join(home, 'plugins');
}

export function pluginFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => /^[^.].*(?<!\.d)\.[cm]?[jt]s$/i.test(name))
      .sort();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw new FileError(folder, error);
  }
}
