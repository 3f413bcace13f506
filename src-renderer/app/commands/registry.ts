import { analyzerCommands, LIBRARY_MENU, ROW_MENU } from '#renderer/analyzer/analyzer-commands.ts';
import { LANE_CHOICES, writeAutomation } from '#renderer/automation/automation-commands.ts';
import { DIAGRAM_MENU } from '#renderer/diagram/commands/diagram-commands.ts';
import { canvasCommands, UNIT_MENU } from '#renderer/diagram/commands/unit-commands.ts';
import { useDiagram } from '#renderer/diagram/diagram-state.ts';
import { EDIT_MENU, editCommands } from '#renderer/editor/commands/edit-commands.ts';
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
import {
  ADD_BRANCH_MENU,
  ADD_EFFECT_MENU,
  effectCommands,
  RACK_MENU,
} from '#renderer/effects/effect-commands.ts';
import { MATRIX_MENU } from '#renderer/instruments/matrix-commands.ts';
import { metronomeCommands as metronome } from '#renderer/metronome/metronome-commands.ts';
import { midiCommands } from '#renderer/midi/midi-commands.ts';
import { ADD_INSTRUMENT_MENU, EXPORT_MIDI_MENU, noteCommands } from '#renderer/notes/note-commands.ts';
import { SAMPLER_MENU, samplerCommands, ZONE_MENU } from '#renderer/sampler/sampler-commands.ts';
import { useLayout, type Workspace } from '../layout.ts';
import { appCommands as app } from './app-commands.ts';
import { type Command, commandsOf, type MenuGroup, type Submenu } from './command.ts';
import { projectCommands as project, RECENT_MENU } from './project-commands.ts';
import { SKIP_MENU, transportCommands as transport } from './transport-commands.ts';
import { INSTRUMENT_TAB_COMMANDS, WORKSPACE_COMMANDS } from './workspace-commands.ts';

const FILE_MENU: Submenu = {
  label: 'File',
  groups: [
    [project.create, project.open, RECENT_MENU, project.openDemo],
    [project.save, project.saveAs, project.removeUnusedAudio],
    [app.importFiles, app.importFolder, noteCommands.import, labelCommands.import, app.importDemo],
    [app.export, EXPORT_MIDI_MENU, labelCommands.export],
    [app.plugins, app.settings],
  ],
};

const UNDO_GROUP = [editCommands.undo, editCommands.redo];

function viewMenu(...own: MenuGroup[]): Submenu {
  const shared = [
    [app.inspector, app.switchTheme],
    [analyzerCommands.loudness, app.messages, app.palette],
  ];
  return {
    label: 'View',
    groups: [Object.values(WORKSPACE_COMMANDS), Object.values(INSTRUMENT_TAB_COMMANDS), ...own, ...shared],
  };
}

/** Where a synthesizer is shown, Space and R belong to it. */
function transportMenu(playsTracks: boolean): Submenu {
  const [playOrStop, record] = [transport.playOrStop, transport.record].map((command) =>
    playsTracks ? command : { ...command, keys: [] },
  );
  return {
    label: 'Transport',
    groups: [
      [playOrStop, transport.playOrStopHere, transport.pause, transport.stop],
      [record, inputCommands.meter, inputCommands.monitor],
      [transport.loop, transport.loopSelection],
      [transport.toStart, transport.toEnd, SKIP_MENU],
      [metronome.toggle, metronome.tap, metronome.settings],
      [writeAutomation],
      Object.values(midiCommands),
      [app.reconnect],
    ],
  };
}

/** The Diagram workspace has other commands while it shows effects, and each instrument has its own. */
export type MenuContext = Exclude<Workspace, 'instruments'> | 'effects' | 'sampler' | 'matrix';

export function useMenuContext(): MenuContext {
  const workspace = useLayout((layout) => layout.workspace);
  const showsEffects = useDiagram(({ owner }) => owner !== null);
  const instrument = useLayout((layout) => layout.instrument);
  if (workspace === 'instruments') return instrument;
  return workspace === 'diagram' && showsEffects ? 'effects' : workspace;
}

const ADD_GROUP = [ADD_EFFECT_MENU, ADD_BRANCH_MENU];

/** Every command has its place in a menu, and having one puts it in the palette and on the keyboard. */
export const MENUS: Record<MenuContext, Submenu[]> = {
  editor: [
    FILE_MENU,
    {
      label: 'Edit',
      groups: [
        ...EDIT_MENU,
        [samplerCommands.addSelection],
        [MARKER_MENU, { label: 'Tool', groups: [Object.values(toolCommands)] }],
      ],
    },
    { label: 'Select', groups: [...SELECT_MENU, [SNAP_MENU]] },
    viewMenu([...Object.values(viewCommands), RULER_MENU]),
    transportMenu(true),
    {
      label: 'Tracks',
      groups: [
        [...ADD_TRACK_COMMANDS, ADD_INSTRUMENT_MENU],
        [noteCommands.roll, noteCommands.quantize, noteCommands.computerKeys],
        ...TRACK_MENU,
      ],
    },
    {
      label: 'Effects',
      groups: [
        [...ADD_GROUP, LANE_CHOICES],
        ...RACK_MENU,
        [effectCommands.showDiagram, effectCommands.showMaster],
      ],
    },
    { label: 'Generate', groups: [...GENERATE_MENU, [metronome.clickTrack]] },
    { label: 'Process', groups: [...PROCESS_MENU, [analyzerCommands.analyzeSelection]] },
  ],
  diagram: [
    FILE_MENU,
    { label: 'Edit', groups: [UNDO_GROUP, ...UNIT_MENU] },
    viewMenu(Object.values(canvasCommands)),
    transportMenu(false),
    { label: 'Diagram', groups: DIAGRAM_MENU },
  ],
  effects: [
    FILE_MENU,
    { label: 'Edit', groups: [UNDO_GROUP, ...UNIT_MENU] },
    viewMenu(Object.values(canvasCommands)),
    transportMenu(true),
    { label: 'Effects', groups: [ADD_GROUP, ...RACK_MENU, [effectCommands.showMaster]] },
  ],
  sampler: [
    FILE_MENU,
    { label: 'Edit', groups: [UNDO_GROUP, ...ZONE_MENU] },
    viewMenu(),
    transportMenu(true),
    { label: 'Instrument', groups: SAMPLER_MENU },
  ],
  matrix: [
    FILE_MENU,
    { label: 'Edit', groups: [UNDO_GROUP] },
    viewMenu(),
    transportMenu(false),
    { label: 'Matrix', groups: MATRIX_MENU },
  ],
  analyzer: [
    FILE_MENU,
    { label: 'Edit', groups: [[analyzerCommands.selectAll]] },
    viewMenu(),
    transportMenu(false),
    { label: 'Library', groups: LIBRARY_MENU },
    { label: 'Track', groups: ROW_MENU },
  ],
};

export function commandsIn(context: MenuContext): Command[] {
  return MENUS[context].flatMap(commandsOf);
}
