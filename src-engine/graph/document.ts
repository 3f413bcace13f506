import type { PlainValue } from '#engine/units/declaration.ts';
import { findUnit } from '#engine/units/registry.ts';

/** A place on the endless grid. `y` grows downwards. */
export interface Cell {
  readonly x: number;
  readonly y: number;
}

export interface GraphUnit extends Cell {
  readonly id: string;
  /** The id of its declaration. A type that is not known makes a silent placeholder, which keeps the rest. */
  readonly type: string;
  /** Empty shows the label of its type. */
  readonly name: string;
  /** Those that are absent have their defaults. */
  readonly values: Readonly<Record<string, PlainValue>>;
}

/** Cables into one input add, and take the place of its value. */
export interface Cable {
  readonly from: string;
  readonly output: string;
  readonly to: string;
  readonly input: string;
}

export interface Graph {
  readonly units: readonly GraphUnit[];
  readonly cables: readonly Cable[];
}

export interface NamedGraph extends Graph {
  /** That of the preset or file that it came from, or else empty. */
  readonly name: string;
}

export const EMPTY_GRAPH: Graph = { units: [], cables: [] };

export function keyOfCable({ from, output, to, input }: Cable): string {
  return JSON.stringify([from, output, to, input]);
}

export function keyOfCell({ x, y }: Cell): string {
  return `${x} ${y}`;
}

export function titleOf({ name, type }: GraphUnit): string {
  return name || (findUnit(type)?.label ?? type);
}

export function isInstrument({ units }: Graph): boolean {
  return units.some(({ type }) => ['notes', 'player'].includes(findUnit(type)?.role ?? ''));
}

export function outputUnitsOf({ units }: Graph): GraphUnit[] {
  return units.filter(({ type }) => findUnit(type)?.role === 'output');
}

export function channelsOf(graph: Graph): 1 | 2 {
  return outputUnitsOf(graph).every(({ values }) => values.channels === 'mono') ? 1 : 2;
}

/** Some units, and the cables that run between them. */
export function subgraph({ units, cables }: Graph, unitIds: readonly string[]): Graph {
  const ids = new Set(unitIds);
  return {
    units: units.filter(({ id }) => ids.has(id)),
    cables: cables.filter(({ from, to }) => ids.has(from) && ids.has(to)),
  };
}
