import { diff } from '#engine/patches.ts';
import { channelIdsOf, type Draft, holdsWork, type Project, type Span } from '#engine/project/document.ts';
import { checkLimits } from '#engine/project/edit.ts';
import type { Clipboard } from '#engine/project/edits/clipboard.ts';
import { History, type OutsideChange } from '#engine/project/history.ts';
import { channelIdsInUse } from '#engine/project/sources-in-use.ts';
import type { Gesture } from '../api/argument-schemas.ts';
import type { DocumentState } from '../api/state.ts';
import type { StateStore } from '../state-store.ts';
import type { ProjectFolder } from '../storage/project-folder.ts';
import { projectName } from '../storage/project-paths.ts';
import { missingChannels } from '../storage/source-upkeep.ts';

/** The open project, its past and its clipboard. A change is in the journal before anyone hears of it. */
export class Session {
  readonly #state: StateStore;
  #folder: ProjectFolder;
  #history: History;
  #clipboard: Clipboard | null = null;
  #missingChannelIds: string[] = [];

  constructor(state: StateStore, folder: ProjectFolder) {
    this.#state = state;
    this.#folder = folder;
    this.#history = new History('New project', state.current.project);
    this.publish();
  }

  get folder(): ProjectFolder {
    return this.#folder;
  }

  get project(): Project {
    return this.#history.projectAt(this.#history.position)!;
  }

  get clipboard(): Clipboard | null {
    return this.#clipboard;
  }

  set clipboard(clipboard: Clipboard | null) {
    this.#clipboard = clipboard;
    this.#state.set({ hasClipboard: clipboard !== null });
  }

  /** What a change within this gesture starts from. */
  projectFor(gesture: Gesture | undefined): Project {
    return gesture?.restarts ? this.#history.before(gesture.id) : this.project;
  }

  /** A recipe that throws changes nothing, and neither does a full disk. */
  change(label: string, recipe: (draft: Draft) => Span | void, gesture?: Gesture): Span | null {
    const draft = { ...this.projectFor(gesture) };
    const selection = recipe(draft) ?? null;
    if (diff(this.project, draft).length === 0) return selection;
    checkLimits(draft);
    this.#folder.record(draft);
    this.#history.record(label, draft, gesture?.id);
    this.publish();
    return selection;
  }

  /** An undo step that changes something outside the project, and perhaps the project too. */
  changeOutside(label: string, outside: OutsideChange, recipe?: (draft: Draft) => void): void {
    const draft = { ...this.project };
    recipe?.(draft);
    const project = diff(this.project, draft).length === 0 ? this.project : draft;
    outside.redo();
    try {
      this.#folder.record(project);
    } catch (error) {
      // With no step in the history, nothing else could take it back.
      outside.undo();
      throw error;
    }
    this.#history.record(label, project, undefined, outside);
    this.publish();
  }

  /** Undoes or redoes. Past either end of the history it does nothing. */
  goToStep(position: number): void {
    const project = this.#history.projectAt(position);
    if (!project || position === this.#history.position) return;
    this.#folder.record(project);
    try {
      this.#history.moveTo(position);
    } catch (error) {
      this.#folder.record(this.project);
      throw error;
    } finally {
      this.publish();
    }
  }

  forgetHistory(label: string, project: Project = this.project): void {
    this.#history = new History(label, project);
    this.publish();
  }

  /** Every channel that undo, redo or paste could bring back. */
  reachableChannelIds(): Set<string> {
    return new Set([
      ...channelIdsInUse(this.#history.projects),
      ...channelIdsOf(this.#clipboard?.tracks ?? []),
    ]);
  }

  /** For a folder that holds all of the reachable channels. */
  moveTo(folder: ProjectFolder): void {
    this.#folder = folder;
    this.#missingChannelIds = missingChannels(folder.sources, this.project);
    this.publish();
  }

  switchTo(folder: ProjectFolder, project: Project, label: string): void {
    this.#folder = folder;
    this.#missingChannelIds = missingChannels(folder.sources, project);
    this.clipboard = null;
    this.forgetHistory(label, project);
  }

  publish(): void {
    const { project } = this;
    const { saved, path, sources } = this.#folder;
    const document: DocumentState = {
      name: saved ? projectName(path) : 'Untitled',
      path: saved ? path : null,
      sourceFolder: sources,
      isModified: saved ? project !== saved : holdsWork(project),
      missingChannelIds: this.#missingChannelIds,
    };
    this.#state.set({
      project,
      document,
      history: { steps: this.#history.steps, position: this.#history.position },
    });
  }
}
