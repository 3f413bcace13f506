import { SELECT_MENU } from '#renderer/editor/commands/select-commands.ts';
import { TRACK_MENU } from '#renderer/editor/commands/track-commands.ts';
import { viewCommands } from '#renderer/editor/commands/view-commands.ts';
import { appCommands as app } from './app-commands.ts';
import { type Command, commandsOf, type Submenu } from './command.ts';
import { transportCommands as transport } from './transport-commands.ts';

/** Every command has its place in a menu, and having one puts it in the palette and on the keyboard. */
export const MENUS: Submenu[] = [
  {
    label: 'File',
    groups: [[app.importFiles, app.importFolder, app.importDemo], [app.export], [app.settings]],
  },
  { label: 'Select', groups: SELECT_MENU },
  {
    label: 'View',
    groups: [Object.values(viewCommands), [app.inspector, app.switchTheme], [app.messages, app.palette]],
  },
  {
    label: 'Transport',
    groups: [
      [transport.playOrStop, transport.playOrStopHere, transport.pause, transport.stop],
      [transport.loop, transport.loopSelection],
      [transport.toStart, transport.toEnd],
      [app.reconnect],
    ],
  },
  { label: 'Tracks', groups: TRACK_MENU },
];

export const COMMANDS: Command[] = MENUS.flatMap(commandsOf);
