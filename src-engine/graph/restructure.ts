import { InputError } from '#engine/errors.ts';
import { findUnit } from '#engine/units/registry.ts';
import {
  type Cable,
  type Cell,
  type Graph,
  type GraphUnit,
  keyOfCable,
  subgraph,
  titleOf,
} from './document.ts';
import { clearOf, shifted, topLeftOf } from './placement.ts';
import { mainInputOf, outputKeysOf } from './ports.ts';

/** A new version of a graph, and the units that are to be selected in it. */
export interface Edited {
  graph: Graph;
  unitIds?: string[];
}

/** It leaves room for the number within an id's 64 characters. */
const LONGEST_ID_PREFIX = 40;

export function unitIn({ units }: Graph, unitId: string): GraphUnit {
  const unit = units.find(({ id }) => id === unitId);
  if (unit) return unit;
  throw new InputError('That unit is no longer there');
}

export function updateUnit(
  graph: Graph,
  unitId: string,
  change: (unit: GraphUnit) => Partial<GraphUnit>,
): Graph {
  const old = unitIn(graph, unitId);
  return { ...graph, units: graph.units.map((unit) => (unit === old ? { ...old, ...change(old) } : unit)) };
}

export function connect(graph: Graph, ...cables: Cable[]): Graph {
  const all = new Map([...graph.cables, ...cables].map((cable) => [keyOfCable(cable), cable]));
  return all.size === graph.cables.length ? graph : { ...graph, cables: [...all.values()] };
}

export function disconnect(graph: Graph, cables: readonly Cable[]): Graph {
  const gone = new Set(cables.map(keyOfCable));
  return { ...graph, cables: graph.cables.filter((cable) => !gone.has(keyOfCable(cable))) };
}

export function removeUnits(graph: Graph, unitIds: readonly string[]): Graph {
  const gone = new Set(unitIds);
  return subgraph(
    graph,
    graph.units.flatMap(({ id }) => (gone.has(id) ? [] : [id])),
  );
}

export function moveUnits(graph: Graph, unitIds: readonly string[], by: Cell): Graph {
  const moved = clearOf(removeUnits(graph, unitIds).units, shifted(subgraph(graph, unitIds).units, by));
  const byId = new Map(moved.map((unit) => [unit.id, unit]));
  return { ...graph, units: graph.units.map((unit) => byId.get(unit.id) ?? unit) };
}

/** The units get new ids. A cable of `part` may come from a unit of `graph` that is not in `part`. */
export function paste(graph: Graph, part: Graph, topLeft: Cell): Required<Edited> {
  if (part.units.length === 0) return { graph, unitIds: [] };
  let last = Math.max(0, ...graph.units.map(({ id }) => Number(/-(\d{1,15})$/.exec(id)?.[1] ?? 0)));
  const newIds = new Map(
    part.units.map(({ id, type }) => [id, `${type.slice(0, LONGEST_ID_PREFIX)}-${++last}`]),
  );
  const renamed = (id: string): string => newIds.get(id) ?? id;

  const corner = topLeftOf(part.units);
  const placed = clearOf(
    graph.units,
    shifted(part.units, { x: topLeft.x - corner.x, y: topLeft.y - corner.y }),
  );
  const units = [...graph.units, ...placed.map((unit) => ({ ...unit, id: renamed(unit.id) }))];
  const cables = part.cables.map((cable) => ({ ...cable, from: renamed(cable.from), to: renamed(cable.to) }));
  return { graph: { units, cables: [...graph.cables, ...cables] }, unitIds: [...newIds.values()] };
}

/** The copies are fed by whatever feeds the originals. */
export function duplicate(graph: Graph, unitIds: readonly string[]): Required<Edited> {
  const { units } = subgraph(graph, unitIds);
  const ids = new Set(unitIds);
  const below = { x: topLeftOf(units).x, y: Math.max(...units.map(({ y }) => y)) + 1 };
  return paste(graph, { units, cables: graph.cables.filter(({ to }) => ids.has(to)) }, below);
}

/** If the cell is taken and the cable runs to the right, a column is opened before the cable's end. */
export function makeRoomOn(graph: Graph, cable: Cable, at: Cell): { graph: Graph; at: Cell } {
  const [from, to] = [unitIn(graph, cable.from), unitIn(graph, cable.to)];
  if (to.x <= from.x || !graph.units.some(({ x, y }) => x === at.x && y === at.y)) return { graph, at };
  const units = graph.units.map((unit) => (unit.x < to.x ? unit : { ...unit, x: unit.x + 1 }));
  return { graph: { ...graph, units }, at: { x: to.x, y: to.y } };
}

export function insertOnCable(graph: Graph, unitId: string, cable: Cable): Graph {
  const placed = unitIn(graph, unitId);
  const unit = findUnit(placed.type);
  const [input, output] = unit ? [mainInputOf(unit), outputKeysOf(unit).at(0)] : [];
  if (!input || !output) throw new InputError(`A cable cannot pass through "${titleOf(placed)}"`);
  return connect(
    disconnect(graph, [cable]),
    { ...cable, to: unitId, input },
    { ...cable, from: unitId, output },
  );
}
