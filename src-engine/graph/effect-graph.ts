import { InputError } from '#engine/errors.ts';
import type { Lane } from '#engine/project/automation.ts';
import type { Seconds } from '#engine/quantities.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Unit } from '#engine/units/unit.ts';
import { buildGraph, type GraphBuilder, type Outlet } from './builder.ts';
import type { Graph, GraphUnit, NamedGraph } from './document.ts';
import { isStereoOutput, planGraph } from './plan.ts';
import { knobsOf } from './ports.ts';
import { unitIn } from './restructure.ts';

export const INPUT_TYPE = 'effect-input';
export const OUTPUT_TYPE = 'effect-output';
/** The id of the unit that brings another track's sound, and the key of the input that takes it. */
export const SIDECHAIN = 'sidechain';

/** A graph of effects from its input to what `build` returns. Several outlets are parallel branches. */
export function buildEffects(build: (graph: GraphBuilder, input: Outlet) => Outlet | Outlet[]): Graph {
  return buildGraph((graph) => graph.add(OUTPUT_TYPE, { in: build(graph, graph.add(INPUT_TYPE)) }));
}

export const NO_EFFECTS: NamedGraph = { name: '', ...buildEffects((_, input) => input) };

export function soleEffect(type: string, values: GraphUnit['values']): Graph {
  return buildEffects((graph, input) => graph.add(type, { ...values, in: input }));
}

/** Whether sound can pass through it, as through a module of a rack. */
export function isModule({ inputs, outputs, role }: Unit): boolean {
  return Object.hasOwn(inputs, 'in') && Object.hasOwn(outputs, 'out') && !role;
}

export function checkTerminals({ units }: Graph): void {
  for (const [type, noun] of [
    [INPUT_TYPE, 'input'],
    [OUTPUT_TYPE, 'output'],
  ])
    if (units.filter((unit) => unit.type === type).length !== 1)
      throw new InputError(`effects have exactly one ${noun}`);
}

export function isTerminal(type: string): boolean {
  return type === INPUT_TYPE || type === OUTPUT_TYPE;
}

/** A synthesizer has no sound to work on, and effects have no notes and an output of their own. */
export function fitsInto(kind: 'effects' | 'synthesizer', { id, role }: Unit): boolean {
  return kind === 'effects' ? !role || id === SIDECHAIN : role !== 'input' && id !== OUTPUT_TYPE;
}

/** What must hold of effects, beyond what `checkGraph` sees to. */
export function checkEffects(graph: Graph): void {
  checkTerminals(graph);
  for (const { type } of graph.units) {
    const unit = findUnit(type);
    if (unit && !isTerminal(type) && !fitsInto('effects', unit))
      throw new InputError(`"${unit.label}" belongs in a synthesizer, and not among effects`);
  }
}

export function terminalOf({ units }: Graph, type: string): GraphUnit {
  return units.find((unit) => unit.type === type)!;
}

/** The modules in order, if the sound takes one way through all of them. Sidechains and modulators may join it. */
export function chainOf(graph: Graph): GraphUnit[] | null {
  const [input, output] = [terminalOf(graph, INPUT_TYPE), terminalOf(graph, OUTPUT_TYPE)];
  const cables = graph.cables.filter((cable) => cable.input === 'in');
  const chain: GraphUnit[] = [];
  for (let unit = output; unit !== input;) {
    const leading = cables.filter(({ to }) => to === unit.id);
    if (leading.length !== 1 || leading[0].output !== 'out' || chain.length > graph.units.length) return null;
    chain.unshift((unit = unitIn(graph, leading[0].from)));
  }
  return chain.slice(1);
}

/** All of them, from left to right. */
export function modulesOf(graph: Graph): GraphUnit[] {
  const isShown = ({ type }: GraphUnit): boolean => {
    const unit = findUnit(type);
    return !unit || isModule(unit);
  };
  const chain = chainOf(graph) ?? [];
  const others = graph.units.filter((unit) => isShown(unit) && !chain.includes(unit));
  return [...chain, ...others.sort((a, b) => a.x - b.x || a.y - b.y)];
}

/** Whether the sound has a way from input to output that passes it by. */
export function isOnBranch(graph: Graph, unitId: string): boolean {
  const reached = new Set([terminalOf(graph, INPUT_TYPE).id]);
  for (const id of reached)
    for (const { from, to, input } of graph.cables)
      if (from === id && to !== unitId && input !== SIDECHAIN) reached.add(to);
  return reached.has(terminalOf(graph, OUTPUT_TYPE).id);
}

export function sidechainUnitsOf(graph: Graph, unitId: string): GraphUnit[] {
  const sources = graph.cables
    .filter(({ to, input }) => to === unitId && input === SIDECHAIN)
    .map(({ from }) => unitIn(graph, from));
  return sources.filter(({ type }) => type === SIDECHAIN);
}

export function sidechainTrackOf(graph: Graph, unitId: string): string | null {
  return (sidechainUnitsOf(graph, unitId).at(0)?.values.track as string | undefined) ?? null;
}

export function sidechainTracksIn({ units }: Graph): string[] {
  return units.flatMap(({ type, values }) =>
    type === SIDECHAIN && values.track ? [values.track as string] : [],
  );
}

export function channelsAfter(graph: Graph, inputChannels: number): 1 | 2 {
  const { units } = planGraph(graph, inputChannels);
  return [...units.values()].some(
    (planned) => planned.unit.role === 'output' && isStereoOutput(planned, 'out'),
  )
    ? 2
    : 1;
}

/** How long its output can stay silent and then sound again, or null if nothing in it rings. */
export function longestSilenceOf(graph: Graph, lanes: readonly Lane[]): Seconds | null {
  const tails = [...planGraph(graph).units.values()].flatMap(({ id, unit, values, cables }) => {
    if (!unit.tail) return [];
    const longest: Record<string, PlainValue> = { ...values };
    for (const [key, { max }] of knobsOf(unit)) {
      const points = lanes.find((lane) => lane.unitId === id && lane.key === key)?.points ?? [];
      longest[key] = cables.some(({ input }) => input === key)
        ? max
        : points.reduce((most, { value }) => Math.max(most, value), values[key] as number);
    }
    return [unit.tail(longest)];
  });
  return tails.length > 0 ? tails.reduce((sum, tail) => sum + tail) : null;
}
