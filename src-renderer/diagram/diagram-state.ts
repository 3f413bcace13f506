import type { Viewport } from '@xyflow/react';
import { create } from 'zustand';
import { type Cable, type Cell, type Graph, type GraphUnit, keyOfCable } from '#engine/graph/document.ts';
import type { GraphEdit } from '#engine/graph/edit-graph.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { showWorkspace } from '#renderer/app/layout.ts';
import { changeGraphOf, graphOf, type Owner } from '#renderer/effects/strips.ts';
import type { Point } from './geometry.ts';

/** One end of a cable that is being drawn. */
export interface LooseEnd {
  unitId: string;
  port: string;
  side: 'input' | 'output';
}

/** A list that opens at a point of the window: of units to add, or of the ports of one unit. */
export type Picker = { point: Point } & (
  | { kind: 'unit'; cell: Cell; looseEnd?: LooseEnd; onCable?: Cable }
  | { kind: 'port'; unitId: string; looseEnd: LooseEnd }
);

interface DiagramState {
  owner: Owner;
  /** The selection. It may name what an undo has taken away. */
  unitIds: readonly string[];
  cableKeys: readonly string[];
  /** What would be hit if the thing that is being dragged were dropped. */
  dropTarget: { cell: Cell | null; cable: Cable | null } | null;
  picker: Picker | null;
  clipboard: Graph | null;
  /** Null fits the whole diagram. */
  viewport: Viewport | null;
}

export const useDiagram = create<DiagramState>(() => ({
  owner: null,
  unitIds: [],
  cableKeys: [],
  dropTarget: null,
  picker: null,
  clipboard: null,
  viewport: null,
}));

export function currentGraph(): Graph {
  return graphOf(useHost.getState().project, useDiagram.getState().owner);
}

export function useGraph(): Graph {
  const owner = useDiagram((state) => state.owner);
  return useHost(({ project }) => graphOf(project, owner));
}

/** It is shown whole, with nothing selected. */
export function chooseGraph(owner: Owner): void {
  useDiagram.setState({ owner, unitIds: [], cableKeys: [], picker: null, viewport: null });
}

export function showGraph(owner: Owner): void {
  chooseGraph(owner);
  showWorkspace('diagram');
}

export function selectUnits(unitIds: readonly string[]): void {
  useDiagram.setState({ unitIds, cableKeys: [] });
}

function selectedUnits(): GraphUnit[] {
  const ids = new Set(useDiagram.getState().unitIds);
  return currentGraph().units.filter(({ id }) => ids.has(id));
}

export function selectedUnitIds(): string[] {
  return selectedUnits().map(({ id }) => id);
}

export function selectedCables(): Cable[] {
  const keys = new Set(useDiagram.getState().cableKeys);
  return keys.size === 0 ? [] : currentGraph().cables.filter((cable) => keys.has(keyOfCable(cable)));
}

/** Selects the units that it adds, and gives their ids. A refusal becomes a message. */
export async function changeGraph(edit: GraphEdit): Promise<string[]> {
  const added = await changeGraphOf(useDiagram.getState().owner, edit);
  if (added) selectUnits(added);
  return added ?? [];
}
