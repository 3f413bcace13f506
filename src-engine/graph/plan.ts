import { InputError } from '#engine/errors.ts';
import type { Frames } from '#engine/quantities.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Unit } from '#engine/units/unit.ts';
import { defaultValues } from '#engine/units/values.ts';
import { type Cable, type Graph, type GraphUnit, titleOf } from './document.ts';
import { fittedToPlugins } from './fit-plugins.ts';
import { addTo, orderAroundDelays } from './order.ts';
import { hasStereoPort } from './ports.ts';

export interface PlannedUnit {
  readonly id: string;
  readonly title: string;
  readonly unit: Unit;
  readonly values: Record<string, PlainValue>;
  /** Those that lead into it. */
  readonly cables: Cable[];
  /** 2 if it runs once for each side of a stereo cable. */
  sides: 1 | 2;
  /** It runs once for each note. */
  isVoiced: boolean;
  /** How many sides its stereo outputs carry. */
  channels: 1 | 2;
  /** How late its input is, from the latency of the units before it. */
  lateness: Frames;
}

/** A graph as it is to be run. Placeholders and their cables are left out. */
export interface Plan {
  /** By id, with each after its sources, except where a delay closes a loop. */
  readonly units: ReadonlyMap<string, PlannedUnit>;
  /** The most notes at once, which is 0 unless it is an instrument. */
  readonly voices: number;
}

const MAX_NAMES_IN_LOOP = 8;

export function isStereoOutput({ unit, sides, channels }: PlannedUnit, output: string): boolean {
  return sides === 2 || (channels === 2 && unit.outputs[output].isStereo === true);
}

/** Its units, each after its sources, or else a loop that passes through no delay. */
export function orderOfGraph({ units, cables }: Graph): { order: GraphUnit[] } | { loop: GraphUnit[] } {
  const byId = new Map(units.map((unit) => [unit.id, unit]));
  const leading = new Map<string, Cable[]>();
  for (const cable of cables) addTo(leading, cable.to, cable);
  return orderAroundDelays(units, ({ id, type }) =>
    (leading.get(id) ?? []).map(({ from, input }) => ({
      source: byId.get(from)!,
      isDelayed: input === findUnit(type)?.delayedInput,
    })),
  );
}

export function loopError(loop: readonly GraphUnit[]): InputError {
  const names = loop.slice(0, MAX_NAMES_IN_LOOP).map(titleOf);
  const way = [...names, ...(loop.length > names.length ? ['…'] : []), names[0]].join(' → ');
  return new InputError(`${way} is a loop, and a loop must pass through the input of a feedback delay`);
}

function addFallbacks({ unit, cables }: PlannedUnit): void {
  for (const [input, { fallback }] of Object.entries(unit.inputs)) {
    if (!fallback || cables.some((cable) => cable.input === input)) continue;
    cables.push(...cables.filter((cable) => cable.input === fallback).map((cable) => ({ ...cable, input })));
  }
}

/** Voices and stereo both pass downstream, and round loops, until nothing changes. */
function spread(units: ReadonlyMap<string, PlannedUnit>): void {
  const leaving = new Map<string, Cable[]>();
  for (const { cables } of units.values()) for (const cable of cables) addTo(leaving, cable.from, cable);

  const changed = [...units.values()];
  for (const source of changed) {
    for (const { output, to, input } of leaving.get(source.id) ?? []) {
      const target = units.get(to)!;
      const gainsVoices = source.isVoiced && !target.isVoiced && !target.unit.role;
      const gainsSide = target.sides === 1 && isStereoOutput(source, output) && !hasStereoPort(target.unit);
      const gainsChannel = target.channels === 1 && input === 'in' && isStereoOutput(source, output);
      if (gainsChannel) target.channels = 2;
      if (gainsVoices) target.isVoiced = true;
      if (gainsSide) target.sides = 2;
      if (gainsVoices || gainsSide || gainsChannel) changed.push(target);
    }
  }
}

export function planGraph(document: Graph, inputChannels = 2): Plan {
  const graph = fittedToPlugins(document);
  const byId = new Map<string, PlannedUnit>();
  for (const placed of graph.units) {
    const unit = findUnit(placed.type);
    if (!unit) continue;
    const values = { ...defaultValues(unit.parameters), ...placed.values };
    const isVoiced = unit.role === 'notes';
    byId.set(placed.id, {
      id: placed.id,
      title: titleOf(placed),
      unit,
      values,
      cables: [],
      sides: 1,
      isVoiced,
      channels: unit.keepsMono && !(unit.role === 'input' && inputChannels === 2) ? 1 : 2,
      lateness: 0,
    });
  }
  for (const cable of graph.cables) if (byId.has(cable.from)) byId.get(cable.to)?.cables.push(cable);

  for (const planned of byId.values()) addFallbacks(planned);

  const ordering = orderOfGraph({
    units: graph.units.filter(({ id }) => byId.has(id)),
    cables: [...byId.values()].flatMap(({ cables }) => cables),
  });
  if ('loop' in ordering) throw loopError(ordering.loop);

  spread(byId);
  const order = ordering.order.map(({ id }) => byId.get(id)!);
  const notes = order.filter(({ unit }) => unit.role === 'notes');
  return {
    units: new Map(order.map((planned) => [planned.id, planned])),
    voices: Math.max(0, ...notes.map(({ values }) => Math.round(values.voices as number))),
  };
}
