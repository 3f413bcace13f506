import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  Maximize,
  Network,
  Plus,
  Scissors,
  Trash2,
  Unplug,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { type Cell, subgraph } from '#engine/graph/document.ts';
import { type Command, defineCommands, type MenuGroup } from '#renderer/app/commands/command.ts';
import { canvas, FIT, handyCell, middleOfCanvas } from '../canvas-view.ts';
import {
  changeGraph,
  currentGraph,
  selectedCables,
  selectedUnitIds,
  selectUnits,
  useDiagram,
} from '../diagram-state.ts';

const hasUnits = (): boolean => currentGraph().units.length > 0;
const hasSelectedUnits = (): boolean => selectedUnitIds().length > 0;

function copy(): void {
  useDiagram.setState({ clipboard: subgraph(currentGraph(), selectedUnitIds()) });
}

function remove(): Promise<unknown> {
  return changeGraph({ type: 'remove', unitIds: selectedUnitIds(), cables: selectedCables() });
}

function disconnecting(end: 'from' | 'to'): Pick<Command, 'isEnabled' | 'run'> {
  const cables = (): ReturnType<typeof selectedCables> => {
    const ids = new Set(selectedUnitIds());
    return currentGraph().cables.filter((cable) => ids.has(cable[end]));
  };
  return {
    isEnabled: () => cables().length > 0,
    run: () => changeGraph({ type: 'remove', unitIds: [], cables: cables() }),
  };
}

function nudging(way: string, by: Cell): Command {
  return {
    label: `Move ${way.toLowerCase()}`,
    keys: [way],
    repeats: true,
    isEnabled: hasSelectedUnits,
    run: () => changeGraph({ type: 'move', unitIds: selectedUnitIds(), by }),
  };
}

export const unitCommands = defineCommands({
  add: {
    label: 'Add a unit…',
    icon: Plus,
    keys: ['N'],
    run: () =>
      useDiagram.setState({
        picker: { kind: 'unit', point: canvas.pointer ?? middleOfCanvas(), cell: handyCell() },
      }),
  },
  cut: {
    label: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    isEnabled: hasSelectedUnits,
    run() {
      copy();
      return remove();
    },
  },
  copy: { label: 'Copy', icon: Copy, keys: ['Mod+C'], isEnabled: hasSelectedUnits, run: copy },
  paste: {
    label: 'Paste',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    isEnabled: () => useDiagram.getState().clipboard !== null,
    run: () => changeGraph({ type: 'paste', graph: useDiagram.getState().clipboard!, at: handyCell() }),
  },
  duplicate: {
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    isEnabled: hasSelectedUnits,
    run: () => changeGraph({ type: 'duplicate', unitIds: selectedUnitIds() }),
  },
  delete: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    isEnabled: () => hasSelectedUnits() || selectedCables().length > 0,
    run: remove,
  },
  disconnectInputs: { label: 'Disconnect inputs', icon: Unplug, keys: ['Mod+['], ...disconnecting('to') },
  disconnectOutputs: { label: 'Disconnect outputs', keys: ['Mod+]'], ...disconnecting('from') },
  arrange: {
    label: 'Tidy up',
    icon: Network,
    isEnabled: hasUnits,
    run: () => changeGraph({ type: 'arrange' }),
  },
  selectAll: {
    label: 'Select all',
    keys: ['Mod+A'],
    isEnabled: hasUnits,
    run: () => selectUnits(currentGraph().units.map(({ id }) => id)),
  },
  selectNone: { label: 'Select none', keys: ['Escape', 'Mod+Shift+A'], run: () => selectUnits([]) },
});

export const canvasCommands = defineCommands({
  zoomIn: {
    label: 'Zoom in',
    icon: ZoomIn,
    keys: ['Mod+1', 'Mod+=', '='],
    repeats: true,
    run: () => canvas.flow?.zoomIn(),
  },
  zoomOut: {
    label: 'Zoom out',
    icon: ZoomOut,
    keys: ['Mod+3', 'Mod+-', '-'],
    repeats: true,
    run: () => canvas.flow?.zoomOut(),
  },
  actualSize: { label: 'Actual size', keys: ['Mod+2'], run: () => canvas.flow?.zoomTo(1) },
  fit: {
    label: 'Fit the diagram',
    icon: Maximize,
    keys: ['Mod+F'],
    isEnabled: hasUnits,
    run: () => canvas.flow?.fitView(FIT),
  },
});

const NUDGES = [
  nudging('Left', { x: -1, y: 0 }),
  nudging('Right', { x: 1, y: 0 }),
  nudging('Up', { x: 0, y: -1 }),
  nudging('Down', { x: 0, y: 1 }),
];

export const UNIT_MENU: MenuGroup[] = [
  [unitCommands.add],
  [unitCommands.cut, unitCommands.copy, unitCommands.paste, unitCommands.duplicate, unitCommands.delete],
  [
    unitCommands.disconnectInputs,
    unitCommands.disconnectOutputs,
    { label: 'Move', groups: [NUDGES] },
    unitCommands.arrange,
  ],
  [unitCommands.selectAll, unitCommands.selectNone],
];
