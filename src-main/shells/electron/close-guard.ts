import { type BrowserWindow, dialog } from 'electron';
import { describeError } from '../../describe-error.ts';
import type { Host } from '../../host.ts';

const CHOICES = ['Save', 'Don’t save', 'Cancel'] as const;

async function save(window: BrowserWindow, { state, projects }: Host): Promise<void> {
  if (state.current.document.path !== null) return projects.save();
  const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath: 'Untitled.waveloom' });
  if (!canceled) await projects.saveAs(filePath);
}

async function mayClose(window: BrowserWindow, host: Host): Promise<boolean> {
  const { name } = host.state.current.document;
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `Save the changes to ${name}?`,
    buttons: [...CHOICES],
    defaultId: CHOICES.indexOf('Save'),
    cancelId: CHOICES.indexOf('Cancel'),
  });
  if (CHOICES[response] === 'Cancel') return false;
  await host.recorder.finish();
  if (CHOICES[response] !== 'Save') return host.close({ discards: true }).then(() => true);
  await save(window, host);
  return !host.state.current.document.isModified;
}

/** Asks before a window with unsaved work closes. */
export function guardClosing(window: BrowserWindow, host: Host): void {
  window.on('close', (event) => {
    const { document, take, notesGoTo } = host.state.current;
    if (!document.isModified && !take && notesGoTo === null) return;
    event.preventDefault();
    mayClose(window, host).then(
      (may) => may && window.destroy(),
      (error: unknown) => host.state.notify('error', describeError(error)),
    );
  });
}
