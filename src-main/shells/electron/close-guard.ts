import { type BrowserWindow, dialog } from 'electron';
import type { HostState } from '../../api/state.ts';
import { describeError } from '../../describe-error.ts';
import type { Host } from '../../host.ts';
import { describeJobs } from '../../jobs/jobs.ts';
import type { FileDialogs } from './file-dialogs.ts';

/** Enter gives the first choice, and Escape gives `Cancel`. */
async function ask<const Choice extends string>(
  window: BrowserWindow,
  message: string,
  choices: Choice[],
): Promise<Choice | 'Cancel'> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message,
    buttons: [...choices, 'Cancel'],
    defaultId: 0,
    cancelId: choices.length,
    noLink: true,
  });
  return choices[response] ?? 'Cancel';
}

function hasUnsavedWork({ document, take, notesGoTo }: HostState): boolean {
  return document.isModified || take !== null || notesGoTo !== null;
}

async function save({ state, projects, jobs }: Host, dialogs: FileDialogs): Promise<void> {
  if (state.current.document.path !== null) return projects.save();
  const path = await dialogs.chooseSavePath('Untitled.waveloom');
  if (path === null) return;
  // Save as would wait for the jobs that the user has just given up.
  await jobs.cancelAll();
  await projects.saveAs(path);
}

async function mayClose(window: BrowserWindow, host: Host, dialogs: FileDialogs): Promise<boolean> {
  const { state } = host;
  if (state.current.jobs.length > 0) {
    const question = `Quit without finishing ${describeJobs(state.current.jobs)}?`;
    if ((await ask(window, question, ['Quit'])) === 'Cancel') return false;
  }
  if (!hasUnsavedWork(state.current)) return true;

  const question = `Save the changes to ${state.current.document.name}?`;
  const choice = await ask(window, question, ['Save', 'Don’t save']);
  if (choice === 'Cancel') return false;
  await host.recorder.finish();
  if (choice === 'Don’t save') return host.close({ discards: true }).then(() => true);
  await save(host, dialogs);
  return !state.current.document.isModified;
}

/** Asks before a window closes on unsaved work, or on a job such as an export. */
export function guardClosing(window: BrowserWindow, host: Host, dialogs: FileDialogs): void {
  // Quitting from the dock or by a signal reaches a window even while it shows a dialog.
  let isAsking = false;
  window.on('close', (event) => {
    const { current } = host.state;
    if (!hasUnsavedWork(current) && current.jobs.length === 0) return;
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    void mayClose(window, host, dialogs)
      .then(
        (may) => may && window.destroy(),
        (error: unknown) => host.state.notify('error', describeError(error)),
      )
      .finally(() => (isAsking = false));
  });
}
