import { buildGraph } from '#engine/graph/builder.ts';
import type { Graph, GraphUnit, NamedGraph } from '#engine/graph/document.ts';
import type { Instrument } from '../declaration.ts';
import { MADE_INSTRUMENTS, TINE_PIANO } from './made-instruments.ts';
import { sampler } from './sampler.ts';

/** A sampler on its own, as an instrument. */
export function samplerGraph(name: string, values: GraphUnit['values']): NamedGraph {
  return { name, ...buildGraph((graph) => graph.add('output', { in: graph.add(sampler.id, values) })) };
}

export const FIRST_INSTRUMENT = samplerGraph(MADE_INSTRUMENTS[0].name, {});

export function samplerIn({ units }: Graph): GraphUnit | undefined {
  return units.find(({ type }) => type === sampler.id);
}

export function instrumentIn(placed: GraphUnit): Instrument {
  return (placed.values.instrument as Instrument | undefined) ?? TINE_PIANO;
}
