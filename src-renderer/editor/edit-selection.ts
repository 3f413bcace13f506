import type { Edit } from '#engine/project/edit.ts';
import { call } from '#renderer/app/host/client.ts';
import { currentGesture } from '#renderer/app/host/gesture.ts';
import { showError } from '#renderer/app/messages.ts';
import { selectReply, selectSpan } from './selection.ts';

/** An edit that may say what is selected afterwards. */
export function editAndSelect(edit: Edit): Promise<void> {
  return selectReply(call('edit', { edit, gesture: currentGesture() }));
}

/**
 * For a drag. Each edit is made on the project as it was when the drag began, and the host gets the
 * next one only when it has answered the last, so that it never falls behind the pointer.
 */
export function liveEdits(): (edit: Edit) => void {
  const gesture = currentGesture(true);
  let waiting: Edit | null = null;
  let isBusy = false;

  async function sendWaiting(): Promise<void> {
    isBusy = true;
    while (waiting) {
      const edit = waiting;
      waiting = null;
      selectSpan(await call('edit', { edit, gesture }));
    }
    isBusy = false;
  }
  // After a failure the drag stays busy, so that it fails only once.
  return (edit) => {
    waiting = edit;
    if (!isBusy) sendWaiting().catch(showError);
  };
}
