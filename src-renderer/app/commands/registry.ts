import { EDIT_MENU } from '#renderer/editor/commands/edit-commands.ts';
import { labelCommands, MARKER_MENU } from '#renderer/editor/commands/marker-commands.ts';
import {
  inputCommands,
  RULER_MENU,
  SNAP_MENU,
  toolCommands,
} from '#renderer/editor/commands/mode-commands.ts';
import { GENERATE_MENU, PROCESS_MENU } from '#renderer/editor/commands/operation-commands.ts';
import { SELECT_MENU } from '#renderer/editor/commands/select-commands.ts';
import { ADD_TRACK_COMMANDS, TRACK_MENU } from '#renderer/editor/commands/track-commands.ts';
import { viewCommands } from '#renderer/editor/commands/view-commands.ts';
import { appCommands as app } from './app-commands.ts';
import { type Command, commandsOf, type Submenu } from './command.ts';
import { projectCommands as project, RECENT_MENU } from './project-commands.ts';
import { transportCommands as transport } from './transport-commands.ts';

/** Every command has its place in a menu, and having one puts it in the palette and on the keyboard. */
export const MENUS: Submenu[] = [
  {
    label: 'File',
    groups: [
      [project.create, project.open, RECENT_MENU],
      [project.save, project.saveAs, project.removeUnusedAudio],
      [app.importFiles, app.importFolder, labelCommands.import, app.importDemo],
      [app.export, labelCommands.export],
      [app.settings],
    ],
  },
  {
    label: 'Edit',
    groups: [...EDIT_MENU, [MARKER_MENU, { label: 'Tool', groups: [Object.values(toolCommands)] }]],
  },
  { label: 'Select', groups: [...SELECT_MENU, [SNAP_MENU]] },
  {
    label: 'View',
    groups: [
      Object.values(viewCommands),
      [RULER_MENU, app.inspector, app.switchTheme],
      [app.messages, app.palette],
    ],
  },
  {
    label: 'Transport',
    groups: [
      [transport.playOrStop, transport.playOrStopHere, transport.pause, transport.stop],
      [transport.record, inputCommands.meter, inputCommands.monitor],
      [transport.loop, transport.loopSelection],
      [transport.toStart, transport.toEnd],
      [app.reconnect],
    ],
  },
  { label: 'Tracks', groups: [ADD_TRACK_COMMANDS, ...TRACK_MENU] },
  { label: 'Generate', groups: GENERATE_MENU },
  { label: 'Process', groups: PROCESS_MENU },
];

export const COMMANDS: Command[] = MENUS.flatMap(commandsOf);
