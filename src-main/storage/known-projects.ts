import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { parseJson } from '#engine/formats/json.ts';
import type { ProjectOnDisk, RecoverableProject } from '../api/state.ts';
import { readDocument } from './file-io.ts';
import { isLocked } from './folder-lock.ts';
import {
  damagedJournalPath,
  documentPath,
  journalPath,
  projectName,
  recoveryPath,
  sourcesPath,
  UNTITLED_PREFIX,
} from './project-paths.ts';
import { replaceText } from './replace-file.ts';
import { notedTakes } from './takes.ts';

const RECENT_KEPT = 12;
/** Younger than this, an empty folder may be one that another Waveloom has made and is about to lock. */
const ABANDONED_AFTER_MS = 60_000;

const recentSchema = z.object({ paths: z.array(z.string()) });

function recentPaths(home: string): string[] {
  try {
    return recentSchema.parse(parseJson(readDocument(join(home, 'recent.json')))).paths;
  } catch {
    return [];
  }
}

/** Newest first. One on a disk that is unplugged is left out, and not forgotten. */
export function recentProjects(home: string): ProjectOnDisk[] {
  return recentPaths(home)
    .filter((path) => existsSync(documentPath(path)))
    .map((path) => ({ path, name: projectName(path) }));
}

/** The file is read anew each time, since other instances add to it too. */
export function addRecentProject(home: string, path: string): void {
  const paths = [...new Set([path, ...recentPaths(home)])].slice(0, RECENT_KEPT);
  replaceText(join(home, 'recent.json'), `${JSON.stringify({ version: 1, paths }, null, 2)}\n`);
}

function changedAtMs(path: string): number | undefined {
  if (notedTakes(sourcesPath(path)).length > 0) return statSync(sourcesPath(path)).mtimeMs;
  return statSync(journalPath(path), { throwIfNoEntry: false })?.mtimeMs;
}

/** Newest first. Untitled folders that were abandoned with no work in them are removed on the way. */
export function recoverableProjects(home: string): RecoverableProject[] {
  const recovery = recoveryPath(home);
  const names = existsSync(recovery)
    ? readdirSync(recovery).filter((name) => name.startsWith(UNTITLED_PREFIX))
    : [];
  const untitled = names.map((name) => ({ name: 'Untitled', path: join(recovery, name) }));

  const found = [...untitled, ...recentProjects(home)].flatMap((project) => {
    try {
      if (isLocked(project.path)) return [];
      const changed = changedAtMs(project.path);
      if (changed !== undefined) return [{ ...project, changedAtMs: changed }];
      const isAbandoned =
        !existsSync(documentPath(project.path)) &&
        !existsSync(damagedJournalPath(project.path)) &&
        Date.now() - statSync(project.path).mtimeMs > ABANDONED_AFTER_MS;
      if (isAbandoned && untitled.includes(project)) rmSync(project.path, { recursive: true });
    } catch {
      // Another instance removed it meanwhile, or it cannot be read. Either way there is nothing to offer.
    }
    return [];
  });
  return found.sort((a, b) => b.changedAtMs - a.changedAtMs);
}
