import { powerSaveBlocker } from 'electron';
import type { StateStore } from '../../state-store.ts';

/** The screen may still go dark. */
export function keepAwakeWhileRecording(state: StateStore): void {
  let blocker: number | null = null;
  state.changes.subscribe(({ after: { take, notesGoTo } }) => {
    if (take !== null || notesGoTo !== null) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== null) {
      powerSaveBlocker.stop(blocker);
      blocker = null;
    }
  });
}
