import { InputError } from '#engine/errors.ts';
import {
  bytesOfSounds,
  checkInstrumentBytes,
  soundsOfSampler,
} from '#engine/formats/instruments/sampler-sounds.ts';
import type { GraphUnit } from '#engine/graph/document.ts';
import { updateUnit } from '#engine/graph/restructure.ts';
import { MAX_ZONES } from '#engine/limits.ts';
import type { Instrument, Zone } from '#engine/units/declaration.ts';
import { instrumentIn, samplerGraph, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import { spreadZones } from '#engine/units/sampler/spread-samples.ts';
import { valuesOfZone, ZONE_PARAMETERS, zoneOf, type ZoneValues } from '#engine/units/sampler/zone.ts';
import { storedSoundOf } from '#engine/units/sound-reference.ts';
import { resolveValues } from '#engine/units/values.ts';
import type { Draft, Project } from '../document.ts';
import { findPlayer, setPlayer } from '../graph-names.ts';

/** Edits of the first sampler in a player. */

export function findSampler(project: Project, player: string): GraphUnit {
  const placed = samplerIn(findPlayer(project, player));
  if (!placed) throw new InputError('That instrument has no sampler');
  return placed;
}

/** Controllers go with their zones to the new places, and are freed where none is left. A place of -1 is none. */
function moveBoundZones(draft: Draft, player: string, placeOf: (index: number) => number): void {
  if (!draft.midiBindings.some(({ graph, zones }) => graph === player && zones)) return;
  draft.midiBindings = draft.midiBindings
    .map((binding) =>
      binding.graph === player && binding.zones
        ? { ...binding, zones: binding.zones.map(placeOf).filter((place) => place >= 0) }
        : binding,
    )
    .filter(({ zones }) => zones?.length !== 0);
}

/** The units around a sampler stay, and so does the name of a graph that has any. */
export function loadSampler(draft: Draft, player: string, name: string, values: GraphUnit['values']): void {
  const graph = findPlayer(draft, player);
  const placed = samplerIn(graph);
  const fresh = samplerGraph(name, values);
  moveBoundZones(draft, player, () => -1);
  const keepsGraph = placed && graph.units.length > fresh.units.length;
  setPlayer(
    draft,
    player,
    keepsGraph ? { ...graph, ...updateUnit(graph, placed.id, () => ({ values })) } : fresh,
  );
}

export function changeInstrument(
  draft: Draft,
  player: string,
  change: (instrument: Instrument) => Partial<Instrument>,
): void {
  const [graph, placed] = [findPlayer(draft, player), findSampler(draft, player)];
  const instrument = { ...instrumentIn(placed), ...change(instrumentIn(placed)) };
  if (instrument.zones.length > MAX_ZONES)
    throw new InputError(`An instrument holds ${MAX_ZONES} zones at most`);
  setPlayer(draft, player, {
    ...graph,
    ...updateUnit(graph, placed.id, ({ values }) => ({ values: { ...values, instrument } })),
  });
}

export function labelOfZoneChange(values: Zone): string {
  const [key, ...others] = Object.keys(values);
  const isOne = others.length === 0 && Object.hasOwn(ZONE_PARAMETERS, key);
  return isOne
    ? `Change zone ${ZONE_PARAMETERS[key as keyof ZoneValues].label.toLowerCase()}`
    : 'Change zones';
}

/** By the index of each zone, the values that change. */
export function setZones(
  draft: Draft,
  player: string,
  changes: readonly { index: number; values: Zone }[],
): void {
  for (const { values } of changes) resolveValues(ZONE_PARAMETERS, values);
  const byIndex = new Map(changes.map(({ index, values }) => [index, values]));
  changeInstrument(draft, player, ({ zones }) => ({
    zones: zones.map((zone, index) =>
      byIndex.has(index) ? zoneOf({ ...zone, ...byIndex.get(index) }) : zone,
    ),
  }));
}

export function removeZones(draft: Draft, player: string, indices: readonly number[]): void {
  const gone = new Set(indices);
  moveBoundZones(draft, player, (bound) =>
    gone.has(bound) ? -1 : bound - [...gone].filter((index) => index < bound).length,
  );
  changeInstrument(draft, player, ({ zones }) => ({ zones: zones.filter((_, index) => !gone.has(index)) }));
}

export function duplicateZones(draft: Draft, player: string, indices: readonly number[]): void {
  changeInstrument(draft, player, ({ zones }) => ({
    zones: [...zones, ...indices.flatMap((index) => (index < zones.length ? [{ ...zones[index] }] : []))],
  }));
}

export function spreadSomeZones(draft: Draft, player: string, indices: readonly number[]): void {
  const { zones } = instrumentIn(findSampler(draft, player));
  const known = indices.filter((index) => index < zones.length);
  const spread = spreadZones(known.map((index) => zones[index]));
  setZones(
    draft,
    player,
    known.map((index, place) => ({ index, values: valuesOfZone(spread[place]) })),
  );
}

/** New samples share the keys with the user's others of the present program. They take the place of an instrument of ours. */
export function addSampleZones(
  draft: Draft,
  player: string,
  name: string,
  added: readonly Zone[],
  level: number,
): void {
  const placed = samplerIn(findPlayer(draft, player));
  const old = placed ? instrumentIn(placed).zones : [];
  if (!placed || !old.some(({ sample }) => storedSoundOf(sample)))
    return loadSampler(draft, player, name, {
      level,
      instrument: { zones: spreadZones(added), programs: {}, layers: true },
    });

  const program = (placed.values.program ?? 0) as number;
  const fresh = added.map((zone) => zoneOf({ ...zone, program }));
  const isAlike = (zone: Zone): boolean => valuesOfZone(zone).program === program;
  const alike = old.filter(isAlike);
  // A map that is just as it was spread has no arrangement to lose.
  const isAutomatic =
    JSON.stringify(spreadZones(alike.map(asDropped)).map(valuesOfZone)) ===
    JSON.stringify(alike.map(valuesOfZone));
  const spread = spreadZones(isAutomatic ? [...alike.map(asDropped), ...fresh] : fresh);
  // The old zones keep their places, by which controllers know them.
  const kept = old.map((zone) => (isAutomatic && isAlike(zone) ? spread.shift()! : zone));
  changeInstrument(draft, player, () => ({ zones: [...kept, ...spread] }));
  checkInstrumentBytes(bytesOfSounds(soundsOfSampler(findSampler(draft, player).values)));
}

/** A hit that had all keys to itself was made to follow them. */
function asDropped(zone: Zone, _index: number, all: readonly Zone[]): Zone {
  return all.length === 1 && zone.oneShot && zone.root === undefined ? { ...zone, tracking: 0 } : zone;
}
