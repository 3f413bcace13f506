import { FilePlus, FolderOpen, Merge, Save } from 'lucide-react';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { DIAGRAM_EXTENSION } from '#engine/graph/diagram-format.ts';
import { PRESETS } from '#engine/presets/registry.ts';
import type { ArgumentsOf } from '#main/api/commands.ts';
import { defineCommands, type MenuGroup, type Submenu } from '#renderer/app/commands/command.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { openPresets } from '#renderer/effects/dialog-state.ts';
import { SYNTH_COMMANDS } from '#renderer/synth/synth-commands.ts';
import { canvas, FIT } from '../canvas-view.ts';
import { selectUnits } from '../diagram-state.ts';

export async function loadDiagram(
  source: ArgumentsOf<'loadDiagram'>['source'],
  merges: boolean,
): Promise<void> {
  selectUnits(await call('loadDiagram', { source, merges }));
  // The canvas has the new units a frame later.
  if (merges) requestAnimationFrame(() => void canvas.flow?.fitView(FIT));
}

/** Of several files, the first is opened and the rest are merged into it. */
async function loadFiles(merges: boolean): Promise<void> {
  for (const [index, path] of (await shell.chooseFiles()).entries())
    await loadDiagram({ kind: 'file', path }, merges || index > 0);
}

const hasUnits = (): boolean => useHost.getState().project.diagram.units.length > 0;

export const diagramCommands = defineCommands({
  create: {
    label: 'New diagram',
    icon: FilePlus,
    isEnabled: hasUnits,
    run: () => loadDiagram({ kind: 'empty' }, false),
  },
  open: { label: 'Open diagram…', icon: FolderOpen, keys: ['Mod+Alt+O'], run: () => loadFiles(false) },
  merge: { label: 'Merge diagram…', icon: Merge, run: () => loadFiles(true) },
  save: {
    label: 'Save diagram as…',
    icon: Save,
    keys: ['Mod+Alt+S'],
    isEnabled: hasUnits,
    async run() {
      const { name } = useHost.getState().project.diagram;
      const path = await shell.chooseSavePath(safeFileStem(name || 'Diagram') + DIAGRAM_EXTENSION);
      if (path !== null) await call('saveDiagram', { path });
    },
  },
});

function presetMenu(label: string, merges: boolean): Submenu {
  const presets = PRESETS.filter(({ kind }) => kind === 'diagram');
  const categories = [...new Set(presets.map(({ category }) => category))].map((category) => ({
    label: category,
    groups: [
      presets
        .filter((preset) => preset.category === category)
        .map(({ name }) => ({
          label: merges ? `Merge ${name}` : name,
          run: () => loadDiagram({ kind: 'preset', name }, merges),
        })),
    ],
  }));
  return { label, groups: [categories] };
}

export const PRESET_MENU = presetMenu('Presets', false);

export const DIAGRAM_MENU: MenuGroup[] = [
  Object.values(SYNTH_COMMANDS.diagram),
  [
    PRESET_MENU,
    presetMenu('Merge a preset', true),
    { label: 'Merge an effect preset…', run: () => openPresets({ kind: 'synthesizer' }) },
  ],
  Object.values(diagramCommands),
];
