import type { GraphUnit } from '#engine/graph/document.ts';
import { chainOf, isTerminal } from '#engine/graph/effect-graph.ts';
import { appendModule } from '#engine/graph/rack-edits.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { EffectsStage, Fx } from './fx-text.ts';

/** It neither shifts nor lengthens what passes, and stays silent while a later effect rings out. */
function onlyShapes({ type }: GraphUnit): boolean {
  const unit = findUnit(type);
  if (!unit || unit.isPlugin || unit.latency || unit.tail) return false;
  return isTerminal(type) || unit.family === 'Filter' || unit.family === 'Dynamics';
}

/** Null where one graph would sound different. A unit that goes by a bound would get that of the first stage. */
function joined(first: EffectsStage, second: EffectsStage): EffectsStage | null {
  const { units, cables } = second.graph;
  const sole = units.length === 3 && cables.length === 2 ? chainOf(second.graph)?.at(0) : undefined;
  if (!sole || findUnit(sole.type)?.boundedInput || !first.graph.units.every(onlyShapes)) return null;
  return {
    graph: appendModule(first.graph, sole.type, sole.values, false).graph,
    sounds: new Map([...first.sounds, ...second.sounds]),
  };
}

/** Makes one graph of effects that follow each other, which spares the copying between them. */
export function joinStages(chain: readonly Fx[], channels: number): readonly Fx[] {
  // Among more, a last channel without a partner has to be made mono again after each stage.
  if (channels > 2) return chain;
  const stages: Fx[] = [];
  for (const fx of chain) {
    const last = stages.at(-1);
    const both = last && 'graph' in last && 'graph' in fx ? joined(last, fx) : null;
    if (both) stages.pop();
    stages.push(both ?? fx);
  }
  return stages;
}
