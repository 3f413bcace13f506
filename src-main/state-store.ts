import { diff, type Patch } from '#engine/patches.ts';
import type { HostState, Notice } from './api/state.ts';
import { Emitter } from './emitter.ts';

const NOTICES_KEPT = 1000;

export interface StateChange {
  before: HostState;
  after: HostState;
  patches: Patch[];
}

export class StateStore {
  readonly changes = new Emitter<StateChange>();
  #current: HostState;
  #lastNoticeId = 0;
  readonly #unannounced: StateChange[] = [];

  constructor(initial: HostState) {
    this.#current = initial;
  }

  get current(): HostState {
    return this.#current;
  }

  set(fields: Partial<HostState>): void {
    this.#replace({ ...this.#current, ...fields });
  }

  notify(severity: Notice['severity'], text: string): void {
    const notice = { id: ++this.#lastNoticeId, severity, text };
    this.set({ notices: [...this.#current.notices.slice(1 - NOTICES_KEPT), notice] });
  }

  /** Resolves once the state passes the test, which may be at once. */
  until(test: (state: HostState) => boolean): Promise<void> {
    return new Promise((resolve) => {
      if (test(this.#current)) return resolve();
      const unsubscribe = this.changes.subscribe(({ after }) => {
        if (!test(after)) return;
        unsubscribe();
        resolve();
      });
    });
  }

  #replace(after: HostState): void {
    const before = this.#current;
    const patches = diff(before, after);
    if (patches.length === 0) return;
    this.#current = after;

    // A listener may change the state itself. Its change waits, so that all hear them in one order.
    if (this.#unannounced.push({ before, after, patches }) > 1) return;
    try {
      for (const change of this.#unannounced) this.changes.emit(change);
    } finally {
      this.#unannounced.length = 0;
    }
  }
}
