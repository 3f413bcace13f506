import { InputError, within } from '#engine/errors.ts';
import { MAX_CABLES, MAX_GRID_DISTANCE, MAX_UNIT_COPIES, MAX_UNITS } from '#engine/limits.ts';
import { findUnit } from '#engine/units/registry.ts';
import { resolveValues } from '#engine/units/values.ts';
import { type Cable, type Graph, type GraphUnit, keyOfCable, titleOf } from './document.ts';
import { isPluginOrPlaceholder } from './fit-plugins.ts';
import { loopError, orderOfGraph, planGraph } from './plan.ts';
import { inputKeysOf, outputKeysOf } from './ports.ts';
import { slotsFor } from './voices.ts';

function checkUnit(placed: GraphUnit, seen: Map<string, GraphUnit>): void {
  if (seen.has(placed.id)) throw new InputError(`the id "${placed.id}" occurs twice`);
  if (Math.max(Math.abs(placed.x), Math.abs(placed.y)) > MAX_GRID_DISTANCE)
    throw new InputError(`the grid ends ${MAX_GRID_DISTANCE} cells from its centre`);
  seen.set(placed.id, placed);
  const unit = findUnit(placed.type);
  if (unit && !unit.isPlugin) resolveValues(unit.parameters, placed.values);
}

function checkCable(cable: Cable, units: Map<string, GraphUnit>, seen: Set<string>): void {
  if (seen.has(keyOfCable(cable))) throw new InputError('the same cable occurs twice');
  seen.add(keyOfCable(cable));
  const ends = [
    [cable.from, cable.output, 'output', outputKeysOf],
    [cable.to, cable.input, 'input', inputKeysOf],
  ] as const;
  for (const [id, port, side, keysOf] of ends) {
    const placed = units.get(id);
    if (!placed) throw new InputError(`there is no unit "${id}"`);
    const unit = findUnit(placed.type);
    if (unit && !unit.isPlugin && !keysOf(unit).includes(port))
      throw new InputError(`"${titleOf(placed)}" has no ${side} "${port}"`);
  }
}

/** Throws an `InputError` unless the graph can be run. With `namesPaths`, it says where in the JSON. */
export function checkGraph(graph: Graph, { namesPaths } = { namesPaths: false }): void {
  function each<Item>(
    list: string,
    items: readonly Item[],
    limit: number,
    check: (item: Item) => void,
  ): void {
    if (items.length > limit) throw new InputError(`a diagram holds ${limit} ${list} at most`);
    items.forEach((item, index) =>
      namesPaths ? within(`${list}[${index}]`, () => check(item)) : check(item),
    );
  }

  const [units, cables] = [new Map<string, GraphUnit>(), new Set<string>()];
  each('units', graph.units, MAX_UNITS, (placed) => checkUnit(placed, units));
  each('cables', graph.cables, MAX_CABLES, (cable) => checkCable(cable, units, cables));

  const plan = planGraph(graph);
  let copies = 0;
  for (const { sides, isVoiced } of plan.units.values())
    copies += sides * (isVoiced ? slotsFor(plan.voices) : 1);
  if (copies > MAX_UNIT_COPIES)
    throw new InputError(
      `its voices and sides come to ${copies} running units; the limit is ${MAX_UNIT_COPIES}`,
    );
}

/**
 * Refuses an edit that closes a loop through a placeholder, or through a port that a plugin has lost. No plan holds
 * such a loop, but it would keep the document from opening once the plugin or the port is back.
 */
export function checkHiddenLoops(before: Graph, after: Graph): void {
  if (before.cables === after.cables || !after.units.some(({ type }) => isPluginOrPlaceholder(type))) return;
  const ordering = orderOfGraph(after);
  if ('loop' in ordering && 'order' in orderOfGraph(before)) throw loopError(ordering.loop);
}
