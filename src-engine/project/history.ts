import type { Project } from './document.ts';

export interface HistoryStep {
  id: number;
  label: string;
}

/** What a step does outside the project, as to the user's presets. */
export interface OutsideChange {
  undo: () => void;
  redo: () => void;
}

interface Entry {
  step: HistoryStep;
  project: Project;
  gesture?: string;
  outside?: OutsideChange;
}

/** Every version of a project. Versions share all that they have in common, so there is no limit. */
export class History {
  #entries: Entry[];
  #position = 0;
  #lastId = 0;

  constructor(label: string, project: Project) {
    this.#entries = [{ step: { id: 0, label }, project }];
  }

  get position(): number {
    return this.#position;
  }

  get steps(): HistoryStep[] {
    return this.#entries.map(({ step }) => step);
  }

  get projects(): Project[] {
    return this.#entries.map(({ project }) => project);
  }

  projectAt(position: number): Project | undefined {
    return this.#entries[position]?.project;
  }

  /** The project as it was when a gesture began. */
  before(gesture: string | undefined): Project {
    return this.#entries[this.#position - Number(this.#continues(gesture))].project;
  }

  /** Drops what could be redone. All the changes of one gesture, such as a drag, make one step. */
  record(label: string, project: Project, gesture?: string, outside?: OutsideChange): void {
    const step = this.#continues(gesture)
      ? this.#entries[this.#position--].step
      : { id: ++this.#lastId, label };
    this.#entries.length = ++this.#position;
    this.#entries.push({ step, project, gesture, outside });
  }

  /** If a change outside throws, it stays at the step that it had reached. */
  moveTo(position: number): void {
    for (; this.#position > position; this.#position--) this.#entries[this.#position].outside?.undo();
    for (; this.#position < position; this.#position++) this.#entries[this.#position + 1].outside?.redo();
  }

  #continues(gesture: string | undefined): boolean {
    const isAtEnd = this.#position === this.#entries.length - 1;
    return gesture !== undefined && isAtEnd && this.#entries[this.#position].gesture === gesture;
  }
}
