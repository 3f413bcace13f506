import { mkdirSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { produce } from 'immer';
import type { Project } from '#engine/project/document.ts';
import { FileError } from '../describe-error.ts';
import type { StateStore } from '../state-store.ts';

/** The open project, and the folder that holds its sources. */
export class ProjectSession {
  readonly sourceFolder: string;
  readonly #folder: string;
  readonly #state: StateStore;

  constructor(state: StateStore, home: string) {
    this.#state = state;
    const recovery = join(home, 'recovery');
    try {
      mkdirSync(recovery, { recursive: true });
      this.#folder = mkdtempSync(join(recovery, 'Untitled-'));
      this.sourceFolder = join(this.#folder, 'sources');
      mkdirSync(this.sourceFolder);
    } catch (error) {
      throw new FileError(recovery, error);
    }
  }

  /** A recipe that throws changes nothing. */
  change(recipe: (draft: Project) => unknown): void {
    this.#state.set({ project: produce(this.#state.current.project, (draft) => void recipe(draft)) });
  }

  close(): Promise<void> {
    return rm(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
