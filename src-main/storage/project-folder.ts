import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { channelIdsOf, emptyProject, type Project } from '#engine/project/document.ts';
import { FileError } from '../describe-error.ts';
import { lockFolder } from './folder-lock.ts';
import { Journal, replayJournal } from './journal.ts';
import { readSavedProject, writeSavedProject } from './project-document.ts';
import { documentPath, journalPath, recoveryPath, sourcesPath } from './project-paths.ts';
import { removeUnusedSources } from './source-upkeep.ts';
import { notedTakes } from './takes.ts';

export interface Opened {
  folder: ProjectFolder;
  /** With the changes that were journalled and never saved. */
  project: Project;
  warnings: string[];
}

function readContent(path: string): { saved: Project | null; project: Project; warnings: string[] } {
  const isUntitled =
    !existsSync(documentPath(path)) &&
    (existsSync(journalPath(path)) || notedTakes(sourcesPath(path)).length > 0);
  const saved = isUntitled ? null : readSavedProject(path);
  try {
    const { project, hasLostLines } = replayJournal(journalPath(path));
    const warnings = hasLostLines
      ? [`${journalPath(path)}: it is damaged, so the latest changes could not be recovered`]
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
  readonly #unlock: () => void;

  static untitled(home: string): ProjectFolder {
    try {
      mkdirSync(recoveryPath(home), { recursive: true });
      return new ProjectFolder(mkdtempSync(join(recoveryPath(home), 'Untitled-')));
    } catch (error) {
      throw new FileError(recoveryPath(home), error);
    }
  }

  static open(path: string): Opened {
    // A project that cannot be read, such as a newer one, must be left without even a lock in it.
    readContent(path);
    const folder = new ProjectFolder(path);
    try {
      const { saved, project, warnings } = readContent(path);
      if (warnings.length > 0) copyFileSync(journalPath(path), `${journalPath(path)}.damaged`);
      folder.saved = saved;
      return { folder, project, warnings };
    } catch (error) {
      folder.#unlock();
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
      this.#unlock = lockFolder(path);
    } catch (error) {
      throw new FileError(path, error);
    }
  }

  save(project: Project): void {
    writeSavedProject(this.path, project);
    this.saved = project;
    this.journal.remove();
  }

  /** Leaves the journal, so that the work is offered at the next start. */
  closeKeepingChanges(): void {
    this.journal.close();
    this.#unlock();
  }

  /** Leaves what was saved, and only the audio that it uses. */
  closeDiscardingChanges(): void {
    try {
      this.journal.remove();
      if (this.saved) removeUnusedSources(this.sources, channelIdsOf(this.saved.tracks));
      else rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // The disk may be gone, or Windows may hold a file open. What stays is clutter and nothing worse.
    }
    this.#unlock();
  }
}
