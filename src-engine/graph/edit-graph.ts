import * as z from 'zod';
import { InputError } from '#engine/errors.ts';
import { MAX_CABLES, MAX_UNITS } from '#engine/limits.ts';
import { findUnit } from '#engine/units/registry.ts';
import { resolveValues } from '#engine/units/values.ts';
import { arranged } from './arrange.ts';
import { checkGraph, checkHiddenLoops } from './check-graph.ts';
import { type Graph, type GraphUnit, titleOf } from './document.ts';
import { checkTerminals, isModule } from './effect-graph.ts';
import {
  cableSchema,
  coordinateSchema,
  graphSchema,
  keySchema,
  unitNameSchema,
  valuesSchema,
} from './graph-schemas.ts';
import { oneToACell } from './placement.ts';
import { appendModule, moveModule, removeModule, setSidechain } from './rack-edits.ts';
import {
  connect,
  disconnect,
  duplicate,
  type Edited,
  insertOnCable,
  makeRoomOn,
  moveUnits,
  paste,
  removeUnits,
  unitIn,
  updateUnit,
} from './restructure.ts';

const cell = z.object({ x: coordinateSchema, y: coordinateSchema });
const unitIds = z.array(keySchema).max(MAX_UNITS).readonly();
const cables = z.array(cableSchema).max(MAX_CABLES).readonly();

/** A unit that would land on a taken cell goes to the nearest free one. */
export const graphEditSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('add'),
    unit: keySchema,
    at: cell,
    values: valuesSchema.optional(),
    onCable: cableSchema.optional(),
  }),
  /** `onCable` inserts the first of the units. */
  z.object({ type: z.literal('move'), unitIds, by: cell, onCable: cableSchema.optional() }),
  z.object({ type: z.literal('remove'), unitIds, cables }),
  z.object({ type: z.literal('connect'), cable: cableSchema, replaces: cableSchema.optional() }),
  z.object({ type: z.literal('duplicate'), unitIds }),
  z.object({ type: z.literal('paste'), graph: graphSchema, at: cell }),
  z.object({ type: z.literal('set'), unitId: keySchema, values: valuesSchema }),
  // These four are what a rack does, in a graph of effects.
  z.object({
    type: z.literal('append'),
    unit: keySchema,
    values: valuesSchema.optional(),
    isParallel: z.boolean(),
  }),
  z.object({ type: z.literal('removeModule'), unitId: keySchema }),
  z.object({ type: z.literal('moveModule'), unitId: keySchema, toIndex: z.int() }),
  z.object({ type: z.literal('sidechain'), unitId: keySchema, trackId: keySchema.nullable() }),
  z.object({ type: z.literal('reset'), unitId: keySchema }),
  z.object({ type: z.literal('arrange') }),
  z.object({ type: z.literal('rename'), unitId: keySchema, name: unitNameSchema }),
]);

export type GraphEdit = z.infer<typeof graphEditSchema>;

/** With the words for the history. */
export interface GraphChange extends Edited {
  label: string;
}

function labelOfSetting(graph: Graph, unitId: string, [key]: string[]): string {
  const placed = unitIn(graph, unitId);
  const parameters = findUnit(placed.type)?.parameters ?? {};
  return `Change ${titleOf(placed)} ${Object.hasOwn(parameters, key) ? parameters[key].label.toLowerCase() : 'settings'}`;
}

/** `checkGraph` lets any value of a plugin pass. */
function checkOwnValues(type: string, values: GraphUnit['values']): void {
  const unit = findUnit(type);
  if (unit?.isPlugin) resolveValues(unit.parameters, values);
}

function apply(graph: Graph, edit: GraphEdit): GraphChange {
  switch (edit.type) {
    case 'add': {
      const unit = findUnit(edit.unit);
      if (!unit) throw new InputError(`There is no unit "${edit.unit}"`);
      const placed = { id: unit.id, type: unit.id, name: '', ...edit.at, values: edit.values ?? {} };
      const room = edit.onCable ? makeRoomOn(graph, edit.onCable, edit.at) : { graph, at: edit.at };
      const added = paste(room.graph, { units: [placed], cables: [] }, room.at);
      const wired = edit.onCable ? insertOnCable(added.graph, added.unitIds[0], edit.onCable) : added.graph;
      return { ...added, graph: wired, label: `Add ${unit.label}` };
    }
    case 'move': {
      const moved = moveUnits(graph, edit.unitIds, edit.by);
      if (!edit.onCable) return { graph: moved, label: 'Move units' };
      return { graph: insertOnCable(moved, edit.unitIds[0], edit.onCable), label: 'Insert unit' };
    }
    case 'remove': {
      const label = edit.unitIds.length > 0 ? 'Remove units' : 'Disconnect';
      return { graph: removeUnits(disconnect(graph, edit.cables), edit.unitIds), label };
    }
    case 'connect':
      return {
        graph: connect(edit.replaces ? disconnect(graph, [edit.replaces]) : graph, edit.cable),
        label: 'Connect',
      };
    case 'duplicate':
      return { ...duplicate(graph, edit.unitIds), label: 'Duplicate units' };
    case 'paste':
      checkGraph(edit.graph);
      return {
        ...paste(graph, { ...edit.graph, units: oneToACell(edit.graph.units) }, edit.at),
        label: 'Paste units',
      };
    case 'set':
      checkOwnValues(unitIn(graph, edit.unitId).type, edit.values);
      return {
        graph: updateUnit(graph, edit.unitId, ({ values }) => ({ values: { ...values, ...edit.values } })),
        label: labelOfSetting(graph, edit.unitId, Object.keys(edit.values)),
      };
    case 'append': {
      const unit = findUnit(edit.unit);
      if (!unit || !isModule(unit)) throw new InputError(`There is no effect "${edit.unit}"`);
      checkTerminals(graph);
      return {
        ...appendModule(graph, unit.id, edit.values ?? {}, edit.isParallel),
        label: `Add ${unit.label}`,
      };
    }
    case 'removeModule':
      return {
        graph: removeModule(graph, edit.unitId),
        label: `Remove ${titleOf(unitIn(graph, edit.unitId))}`,
      };
    case 'moveModule':
      checkTerminals(graph);
      return { graph: moveModule(graph, edit.unitId, edit.toIndex), label: 'Reorder effects' };
    case 'sidechain':
      return { graph: setSidechain(graph, edit.unitId, edit.trackId), label: 'Change sidechain' };
    case 'reset':
      return {
        graph: updateUnit(graph, edit.unitId, () => ({ values: {} })),
        label: `Reset ${titleOf(unitIn(graph, edit.unitId))}`,
      };
    case 'arrange':
      return { graph: arranged(graph), label: 'Tidy up' };
    case 'rename':
      return { graph: updateUnit(graph, edit.unitId, () => ({ name: edit.name })), label: 'Rename unit' };
  }
}

/** Throws an `InputError` for an edit that would leave a graph that cannot run, as with a loop. */
export function editGraph(graph: Graph, edit: GraphEdit): GraphChange {
  const change = apply(graph, edit);
  checkGraph(change.graph);
  checkHiddenLoops(graph, change.graph);
  return change;
}
