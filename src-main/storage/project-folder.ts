import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { emptyProject, type Project } from '#engine/project/document.ts';
import { channelIdsInUse } from '#engine/project/sources-in-use.ts';
import { FileError } from '../describe-error.ts';
import { type FolderLock, lockFolder } from './folder-lock.ts';
import { Journal, replayJournal } from './journal.ts';
import { readSavedProject, writeSavedProject } from './project-document.ts';
import {
  damagedJournalPath,
  isUntitledFolder,
  journalPath,
  recoveryPath,
  sourcesPath,
  UNTITLED_PREFIX,
} from './project-paths.ts';
import { removeTemporaryFiles } from './replace-file.ts';
import { removeUnusedSources } from './source-upkeep.ts';

export interface Opened {
  folder: ProjectFolder;
  /** With the changes that were journalled and never saved. */
  project: Project;
  warnings: string[];
}

/** With the unsaved changes that its journal holds. It takes no lock and writes nothing. */
export function readProject(
  path: string,
  home: string,
): { saved: Project | null; project: Project; warnings: string[] } {
  const saved = isUntitledFolder(home, path) && existsSync(path) ? null : readSavedProject(path);
  try {
    const { project, hasLostLines } = replayJournal(journalPath(path));
    // The first line appears whole or not at all, so no interrupted write explains a fault in it.
    const isDamaged = hasLostLines || (!project && existsSync(journalPath(path)));
    const warnings = isDamaged
      ? [
          `${journalPath(path)}: it is damaged, so the latest changes could not be recovered. Their audio is kept in ${sourcesPath(path)}`,
        ]
      : [];
    // A crash between saving and removing the journal leaves one with nothing new in it.
    return {
      saved,
      project: project && !isDeepStrictEqual(project, saved) ? project : (saved ?? emptyProject()),
      warnings,
    };
  } catch (error) {
    throw new FileError(journalPath(path), error);
  }
}

/** A project's folder, which this process alone may write to until it closes it. */
export class ProjectFolder {
  readonly path: string;
  readonly sources: string;
  readonly journal: Journal;
  /** Null for a project that has never been saved. */
  saved: Project | null = null;
  readonly #lock: FolderLock;

  static untitled(home: string): ProjectFolder {
    try {
      mkdirSync(recoveryPath(home), { recursive: true });
      return new ProjectFolder(mkdtempSync(join(recoveryPath(home), UNTITLED_PREFIX)));
    } catch (error) {
      throw new FileError(recoveryPath(home), error);
    }
  }

  static open(path: string, home: string): Opened {
    // A project that cannot be read, such as a newer one, must be left without even a lock in it.
    readProject(path, home);
    const folder = new ProjectFolder(path);
    try {
      const { saved, project, warnings } = readProject(path, home);
      if (warnings.length > 0) copyFileSync(journalPath(path), damagedJournalPath(path));
      for (const each of [path, folder.sources]) removeTemporaryFiles(each);
      folder.saved = saved;
      return { folder, project, warnings };
    } catch (error) {
      folder.#lock.unlock();
      throw error;
    }
  }

  constructor(path: string) {
    this.path = path;
    this.sources = sourcesPath(path);
    this.journal = new Journal(journalPath(path));
    try {
      // Archives and cloud folders drop a folder that is empty.
      mkdirSync(this.sources, { recursive: true });
      this.#lock = lockFolder(path);
    } catch (error) {
      throw new FileError(path, error);
    }
  }

  /** Call before any change to the folder. */
  checkIsOurs(): void {
    if (!this.#lock.isHeld())
      throw new FileError(
        this.path,
        'it has been moved, or opened by another Waveloom; use Save as to keep this work',
      );
  }

  record(project: Project): void {
    this.checkIsOurs();
    this.journal.record(project);
  }

  save(project: Project): void {
    this.checkIsOurs();
    writeSavedProject(this.path, project);
    this.saved = project;
    this.journal.remove();
  }

  /** Leaves the journal, so that the work is offered at the next start. */
  closeKeepingChanges(): void {
    this.journal.close();
    this.#lock.unlock();
  }

  /** Leaves what was saved, and only the audio that it uses. */
  closeDiscardingChanges(): void {
    try {
      this.journal.close();
      this.checkIsOurs();
      this.journal.remove();
      if (existsSync(damagedJournalPath(this.path))) return;
      if (this.saved) removeUnusedSources(this.sources, channelIdsInUse([this.saved]));
      else rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // The disk may be gone, or Windows may hold a file open. What stays is clutter and nothing worse.
    } finally {
      this.#lock.unlock();
    }
  }
}
