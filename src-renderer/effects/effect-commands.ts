import { Library, Save, SlidersHorizontal, Trash2, Workflow } from 'lucide-react';
import { isModule } from '#engine/graph/effect-graph.ts';
import { MASTER_ID } from '#engine/project/automation.ts';
import { allUnits } from '#engine/units/registry.ts';
import { isEffect } from '#engine/units/effect.ts';
import type { Unit } from '#engine/units/unit.ts';
import {
  type Command,
  defineCommands,
  type MenuGroup,
  type Submenu,
} from '#renderer/app/commands/command.ts';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { openDialog, useLayout } from '#renderer/app/layout.ts';
import { canvas, FIT } from '#renderer/diagram/canvas-view.ts';
import { selectUnits, showGraph, useDiagram } from '#renderer/diagram/diagram-state.ts';
import { hasSelectedAudio } from '#renderer/editor/selection.ts';
import { openEffectDialog, openPresets } from './dialog-state.ts';
import { changeGraphOf, rackStripId, stripOf, useRack } from './strips.ts';

/** The strip whose effects are in view. */
export function currentStripId(): string {
  const { owner } = useDiagram.getState();
  return useLayout.getState().workspace === 'diagram' && owner !== null ? owner : rackStripId();
}

const currentStrip = (): ReturnType<typeof stripOf> => stripOf(useHost.getState().project, currentStripId());
const hasEffects = (): boolean => currentStrip().effects !== null;

export function openModule(stripId: string, unitId: string): void {
  if (useLayout.getState().workspace === 'diagram') selectUnits([unitId]);
  else useRack.setState({ opened: { stripId, unitId } });
}

function effectMenu(label: string, commandFor: (unit: Unit) => Command): Submenu {
  return {
    label,
    get groups() {
      const effects = allUnits().filter((unit) => isModule(unit) && isEffect(unit));
      const builtIn = [['Filter'], ['Dynamics'], ['Effect'], ['Routing', 'Generator']].map((families) =>
        effects.filter(({ family, isPlugin }) => families.includes(family) && !isPlugin),
      );
      return [...builtIn, effects.filter(({ isPlugin }) => isPlugin)]
        .filter(({ length }) => length > 0)
        .map((group) => group.map(commandFor));
    },
  };
}

export function adding(unit: Unit, isParallel = false): Command {
  return {
    label: isParallel ? `${unit.label} in parallel` : unit.label,
    async run() {
      const stripId = currentStripId();
      // The dry sound has its own branch, so one beside it is all wet.
      const added = await changeGraphOf(stripId, {
        type: 'append',
        unit: unit.id,
        isParallel,
        values: isParallel ? { mix: 1 } : {},
      });
      if (added) openModule(stripId, added[0]);
      // The canvas has the new unit a frame later.
      requestAnimationFrame(() => void canvas.flow?.fitView(FIT));
    },
  };
}

export const ADD_EFFECT_MENU = effectMenu('Add an effect', (unit) => adding(unit));
export const ADD_BRANCH_MENU = effectMenu('Add a parallel branch', (unit) => adding(unit, true));

export const effectCommands = defineCommands({
  presets: {
    label: 'Effect presets…',
    icon: Library,
    keys: ['Shift+P'],
    run: () => openPresets({ kind: 'strip', stripId: currentStripId() }),
  },
  save: {
    label: 'Save effects as a preset…',
    icon: Save,
    isEnabled: hasEffects,
    run: () => openDialog('savePreset'),
  },
  compare: {
    label: 'Switch between A and B',
    keys: ['Shift+B'],
    isEnabled: () => hasEffects() || currentStrip().spare !== null,
    run: () => edit({ type: 'compareEffects', stripId: currentStripId() }),
  },
  copyToSpare: {
    label: 'Copy to the other of A and B',
    isEnabled: hasEffects,
    run: () => edit({ type: 'copyToSpare', stripId: currentStripId() }),
  },
  clear: {
    label: 'Remove all effects',
    icon: Trash2,
    isEnabled: hasEffects,
    run: () => edit({ type: 'clearEffects', stripId: currentStripId() }),
  },
  showDiagram: { label: 'Show effects as a diagram', icon: Workflow, run: () => showGraph(currentStripId()) },
  showMaster: {
    label: 'Master effects',
    icon: SlidersHorizontal,
    run() {
      if (useLayout.getState().workspace === 'diagram') return showGraph(MASTER_ID);
      useLayout.setState({ workspace: 'editor', showsInspector: true });
      useRack.setState({ showsMaster: true });
    },
  },
});

export const RACK_MENU: MenuGroup[] = [
  [effectCommands.presets, effectCommands.save],
  [effectCommands.compare, effectCommands.copyToSpare],
  [effectCommands.clear],
];

export function applying(unit: Unit, label: string): Command {
  return { label, isEnabled: hasSelectedAudio, run: () => openEffectDialog(unit) };
}

export const APPLY_MENU: MenuGroup = [
  effectMenu('Apply an effect', (unit) => applying(unit, `Apply ${unit.label}…`)),
  {
    label: 'Apply an effect preset…',
    isEnabled: hasSelectedAudio,
    run: () => openPresets({ kind: 'selection' }),
  },
];
