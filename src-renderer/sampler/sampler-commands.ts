import {
  Copy,
  FilePlus,
  FolderOpen,
  FolderPlus,
  ListPlus,
  Repeat,
  Save,
  StretchHorizontal,
  Trash2,
} from 'lucide-react';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { INSTRUMENT_EXTENSION } from '#engine/formats/instruments/own-instrument.ts';
import { MADE_INSTRUMENTS } from '#engine/units/sampler/made-instruments.ts';
import { type Command, defineCommands, type MenuGroup } from '#renderer/app/commands/command.ts';
import { call, edit } from '#renderer/app/host/client.ts';
import { showWorkspace } from '#renderer/app/layout.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { editAndSelect } from '#renderer/editor/edit-selection.ts';
import { hasSelectedAudio, spanOfSelection } from '#renderer/editor/selection.ts';
import { SYNTH_COMMANDS } from '#renderer/synth/synth-commands.ts';
import { shownPlayer, shownSampler, useSampler } from './sampler-state.ts';

const hasZones = (): boolean => shownSampler().zones.length > 0;
const selection = (): { player: string; indices: number[] } => ({
  player: shownPlayer(),
  indices: shownSampler().selected.map(({ index }) => index),
});

async function open(paths: string[]): Promise<void> {
  if (paths.length > 0) await call('openInSampler', { player: shownPlayer(), paths });
}

export const samplerCommands = defineCommands({
  create: {
    label: 'New instrument',
    run: () => call('loadInstrumentPreset', { player: shownPlayer(), name: null }),
  },
  open: { label: 'Open instrument…', icon: FolderOpen, run: async () => open(await shell.chooseFiles()) },
  save: {
    label: 'Save instrument…',
    icon: Save,
    isEnabled: hasZones,
    async run() {
      const { player, graph } = shownSampler();
      const path = await shell.chooseSavePath(
        safeFileStem(graph.name || 'Instrument') + INSTRUMENT_EXTENSION,
      );
      if (path !== null) await call('saveInstrument', { player, path });
    },
  },
  addSamples: { label: 'Add samples…', icon: FilePlus, run: async () => open(await shell.chooseFiles()) },
  addFolder: {
    label: 'Add a folder of samples…',
    icon: FolderPlus,
    run: async () => open([await shell.chooseFolder(null)].filter((folder) => folder !== null)),
  },
  addSelection: {
    label: 'Send selection to the sampler',
    isEnabled: hasSelectedAudio,
    run: () => call('sampleSelection', { player: shownPlayer(), span: spanOfSelection() }),
  },
  selectAll: {
    label: 'Select all zones',
    keys: ['Mod+A'],
    run: () => useSampler.setState({ selected: shownSampler().zones.map(({ index }) => index) }),
  },
  duplicate: {
    label: 'Duplicate zones',
    icon: Copy,
    keys: ['Mod+D'],
    isEnabled: hasZones,
    async run() {
      const [chosen, first] = [selection(), shownSampler().instrument.zones.length];
      await call('edit', { edit: { type: 'duplicateZones', ...chosen } });
      useSampler.setState({ selected: chosen.indices.map((_, place) => first + place) });
    },
  },
  remove: {
    label: 'Remove zones',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    isEnabled: hasZones,
    run() {
      edit({ type: 'removeZones', ...selection() });
      useSampler.setState({ selected: [] });
    },
  },
  spread: {
    label: 'Spread all zones over the keys',
    icon: StretchHorizontal,
    isEnabled: hasZones,
    run: () =>
      edit({
        type: 'spreadZones',
        player: shownPlayer(),
        indices: shownSampler().zones.map(({ index }) => index),
      }),
  },
  findLoop: {
    label: 'Find a loop',
    icon: Repeat,
    isEnabled: hasZones,
    run: () => call('findLoops', selection()),
  },
  addTrack: {
    label: 'Add as a track',
    icon: ListPlus,
    isEnabled: () => shownPlayer() === 'sampler',
    async run() {
      await editAndSelect({ type: 'addInstrumentTrack', from: 'sampler', span: spanOfSelection() });
      showWorkspace('editor');
    },
  },
});

export function presetCommandsFor(player: () => string): Command[] {
  return MADE_INSTRUMENTS.map(({ name }) => ({
    label: name,
    run: () => call('loadInstrumentPreset', { player: player(), name }),
  }));
}

const { create, open: openFile, save, addSamples, addFolder, addSelection, addTrack } = samplerCommands;

export const INSTRUMENT_MENU: MenuGroup[] = [
  presetCommandsFor(shownPlayer),
  [create, openFile, save],
  [addSamples, addFolder, addSelection],
];
export const ZONE_MENU: MenuGroup[] = [
  [samplerCommands.selectAll, samplerCommands.duplicate, samplerCommands.remove],
  [samplerCommands.spread, samplerCommands.findLoop],
];
export const SAMPLER_MENU: MenuGroup[] = [
  ...INSTRUMENT_MENU,
  [addTrack, { ...SYNTH_COMMANDS.sampler.record, keys: [], isEnabled: () => shownPlayer() === 'sampler' }],
];
