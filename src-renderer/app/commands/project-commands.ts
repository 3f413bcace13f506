import { Eraser, FilePlus, FolderOpen, Music, Save } from 'lucide-react';
import { askToChoose } from '../dialogs/question.ts';
import { call, isRecording, useHost } from '../host/client.ts';
import { showMessage } from '../messages.ts';
import { shell } from '../shell/current-shell.ts';
import { type Command, defineCommands, type Submenu } from './command.ts';

async function saveAs(): Promise<void> {
  const path = await shell.chooseSavePath(`${useHost.getState().document.name}.waveloom`);
  if (path !== null) await call('saveProjectAs', { path });
}

function save(): Promise<void> {
  return useHost.getState().document.path === null ? saveAs() : call('saveProject', {});
}

/** Leaves the project through `leave`, once the user has said what becomes of unsaved changes. */
async function afterAskingToSave(leave: (discards: boolean) => Promise<void>): Promise<void> {
  const { name, isModified } = useHost.getState().document;
  if (!isModified) return leave(false);
  const choice = await askToChoose(`Save the changes to ${name}?`, 'They are lost if you do not.', [
    'Don’t save',
    'Save',
  ]);
  if (choice === 'Don’t save') return leave(true);
  if (choice === 'Save') await save();
  if (!useHost.getState().document.isModified) await leave(false);
}

export function openProject(path: string): Promise<void> {
  return afterAskingToSave((discards) => call('openProject', { path, discards }));
}

const isNotRecording = (): boolean => !isRecording();

export const projectCommands = defineCommands({
  create: {
    label: 'New project',
    icon: FilePlus,
    // Browsers keep Ctrl+N for themselves.
    keys: ['Mod+Alt+N', 'Mod+N'],
    isEnabled: isNotRecording,
    run: () => afterAskingToSave((discards) => call('newProject', { discards })),
  },
  open: {
    label: 'Open project…',
    icon: FolderOpen,
    keys: ['Mod+O'],
    isEnabled: isNotRecording,
    async run() {
      const path = await shell.chooseProject();
      if (path !== null) await openProject(path);
    },
  },
  openDemo: {
    label: 'Open the demo project',
    icon: Music,
    isEnabled: isNotRecording,
    run: () => afterAskingToSave((discards) => call('openDemo', { discards })),
  },
  save: { label: 'Save project', icon: Save, keys: ['Mod+S'], run: save },
  saveAs: { label: 'Save project as…', keys: ['Mod+Shift+S'], isEnabled: isNotRecording, run: saveAs },
  removeUnusedAudio: {
    label: 'Remove unused audio…',
    icon: Eraser,
    isEnabled: isNotRecording,
    async run() {
      const text =
        'This forgets the undo history, and deletes the audio that only the history needs. It also happens when a project is closed.';
      if (!(await askToChoose('Remove unused audio?', text, ['Remove']))) return;
      const { bytes } = await call('removeUnusedAudio', {});
      showMessage('info', `Removed ${(bytes / 2 ** 20).toFixed(1)} MB of unused audio`);
    },
  },
});

export const RECENT_MENU: Submenu = {
  label: 'Open recent',
  get groups() {
    const { recent } = useHost.getState();
    const commands = recent.map(({ name, path }): Command => {
      const isAmbiguous = recent.some((other) => other.name === name && other.path !== path);
      return { label: isAmbiguous ? path : name, isEnabled: isNotRecording, run: () => openProject(path) };
    });
    return commands.length > 0 ? [commands] : [];
  },
};
