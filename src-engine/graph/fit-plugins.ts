import { installed } from '#engine/plugins/installed.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Unit } from '#engine/units/unit.ts';
import { fittedValues } from '#engine/units/values.ts';
import type { Graph } from './document.ts';
import { inputKeysOf, outputKeysOf } from './ports.ts';

const known = new WeakMap<Graph, { plugins: readonly Unit[]; graph: Graph }>();

/** A document must open whatever has become of such a unit, so what it says of one is not checked. */
export function isPluginOrPlaceholder(type: string): boolean {
  return findUnit(type)?.isPlugin ?? !findUnit(type);
}

function fit(graph: Graph): Graph {
  const plugins = new Map<string, Unit>();
  const units = graph.units.map((placed) => {
    const unit = findUnit(placed.type);
    if (!unit?.isPlugin) return placed;
    plugins.set(placed.id, unit);
    return { ...placed, values: fittedValues(unit.parameters, placed.values) };
  });
  const has = (id: string, keysOf: (unit: Unit) => string[], key: string): boolean =>
    !plugins.has(id) || keysOf(plugins.get(id)!).includes(key);
  const cables = graph.cables.filter(
    ({ from, output, to, input }) => has(from, outputKeysOf, output) && has(to, inputKeysOf, input),
  );
  return plugins.size > 0 ? { ...graph, units, cables } : graph;
}

/**
 * The graph as it is run and shown: without the values and cables that its plugins no longer take.
 * The document keeps those, for when a plugin takes them again.
 */
export function fittedToPlugins<Given extends Graph>(graph: Given): Given {
  if (installed.units.length === 0) return graph;
  if (known.get(graph)?.plugins !== installed.units)
    known.set(graph, { plugins: installed.units, graph: fit(graph) });
  return known.get(graph)!.graph as Given;
}
