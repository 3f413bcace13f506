import type { Graph } from '#engine/graph/document.ts';
import { isKnob } from '#engine/graph/ports.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Curve } from './curve.ts';
import type { Project } from './document.ts';
import { MASTER_GAIN, TRACK_GAIN, TRACK_PAN } from './mix-parameters.ts';

/** Names the master wherever a track's id could stand. */
export const MASTER_ID = 'master';

/** A knob of a track or of the master: one of its effects', or with no unit its own `gainDb` or `pan`. */
export interface KnobAddress {
  readonly unitId: string | null;
  readonly key: string;
}

/** While it has points, they set the knob in place of its value. */
export interface Lane extends KnobAddress {
  readonly points: Curve;
}

export function isLaneOf(lane: KnobAddress, { unitId, key }: KnobAddress): boolean {
  return lane.unitId === unitId && lane.key === key;
}

const OWN_KNOBS: Record<'track' | 'master', Record<string, NumberParameter>> = {
  track: { gainDb: TRACK_GAIN, pan: TRACK_PAN },
  master: { gainDb: MASTER_GAIN },
};

export function ownKnobsOf(stripId: string): Record<string, NumberParameter> {
  return OWN_KNOBS[stripId === MASTER_ID ? 'master' : 'track'];
}

/** Undefined if there is no such knob. */
export function parameterAt(
  stripId: string,
  effects: Graph | null,
  { unitId, key }: KnobAddress,
): NumberParameter | undefined {
  const placed = effects?.units.find(({ id }) => id === unitId);
  const table = unitId === null ? ownKnobsOf(stripId) : (placed && findUnit(placed.type)?.parameters) || {};
  const parameter = Object.hasOwn(table, key) ? table[key] : undefined;
  return parameter && isKnob(parameter) ? parameter : undefined;
}

/** The knob's own value, which holds while it has no lane. Undefined for that of a unit that was never turned. */
export function storedValueAt(
  { tracks, master, masterGainDb }: Project,
  stripId: string,
  { unitId, key }: KnobAddress,
): number | undefined {
  const track = tracks.find(({ id }) => id === stripId);
  if (unitId === null) return track ? track[key as 'gainDb' | 'pan'] : masterGainDb;
  return (track ?? master).effects?.units.find(({ id }) => id === unitId)?.values[key] as number | undefined;
}
