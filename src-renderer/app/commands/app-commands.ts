import {
  FileInput,
  FileOutput,
  FolderInput,
  MessageSquareText,
  Music,
  PanelRight,
  Puzzle,
  RefreshCw,
  Search,
  Settings,
  SunMoon,
} from 'lucide-react';
import { call, useHost } from '../host/client.ts';
import { openDialog, useLayout } from '../layout.ts';
import { shell } from '../shell/current-shell.ts';
import { defineCommands } from './command.ts';

export const appCommands = defineCommands({
  importFiles: {
    label: 'Import audio…',
    icon: FileInput,
    // Browsers keep Audacity's Ctrl+Shift+I for their own tools.
    keys: ['Mod+Shift+O', 'Mod+Shift+I'],
    run: async () => call('importPaths', { paths: await shell.chooseFiles() }),
  },
  importFolder: {
    label: 'Import folder…',
    icon: FolderInput,
    async run() {
      const folder = await shell.chooseFolder(null);
      if (folder !== null) await call('importPaths', { paths: [folder] });
    },
  },
  importDemo: { label: 'Load demo tracks', icon: Music, run: () => call('importDemo', {}) },
  export: {
    label: 'Export audio…',
    icon: FileOutput,
    keys: ['Mod+Shift+E'],
    isEnabled: () => useHost.getState().project.tracks.some(({ clips }) => clips.length > 0),
    run: () => openDialog('export'),
  },
  settings: {
    label: 'Settings…',
    icon: Settings,
    keys: ['Mod+P', 'Mod+,'],
    run: () => openDialog('settings'),
  },
  plugins: { label: 'Plugins…', icon: Puzzle, run: () => openDialog('plugins') },
  reconnect: { label: 'Reconnect audio device', icon: RefreshCw, run: () => call('reconnectAudio', {}) },
  palette: { label: 'Find a command…', icon: Search, keys: ['Mod+K'], run: () => openDialog('palette') },
  messages: { label: 'Messages…', icon: MessageSquareText, run: () => openDialog('messages') },
  inspector: {
    label: 'Inspector',
    icon: PanelRight,
    keys: ['I'],
    isChecked: () => useLayout.getState().showsInspector,
    run: () => useLayout.setState(({ showsInspector }) => ({ showsInspector: !showsInspector })),
  },
  switchTheme: {
    label: 'Switch between dark and light',
    icon: SunMoon,
    run: () =>
      call('changeSettings', { theme: document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark' }),
  },
});
