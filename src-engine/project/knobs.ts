import type { Graph, GraphUnit } from '#engine/graph/document.ts';
import { titleOf } from '#engine/graph/document.ts';
import { updateUnit } from '#engine/graph/restructure.ts';
import type { ChoiceParameter, ParameterTable, SwitchParameter } from '#engine/units/declaration.ts';
import { type NumberParameter, valueAt } from '#engine/units/parameter.ts';
import { findUnit } from '#engine/units/registry.ts';
import { instrumentIn, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import { valuesOfZone, ZONE_PARAMETERS, type ZoneValues } from '#engine/units/sampler/zone.ts';
import { MASTER_ID, ownKnobsOf, storedValueAt } from './automation.ts';
import type { Draft, MidiBinding, Project } from './document.ts';
import { findStrip, setEffects } from './edits/strips.ts';
import { updateTrack } from './edits/tracks.ts';
import { setZones } from './edits/zones.ts';
import {
  findPlayer,
  instrumentName,
  isPlayerName,
  playerNamed,
  setPlayer,
  SYNTH_NAMES,
} from './graph-names.ts';

/** Any control in a project that a MIDI controller can turn. */
export type Knob = Omit<MidiBinding, 'controller'>;

type Turnable = NumberParameter | ChoiceParameter | SwitchParameter;

function graphNamed(project: Project, name: string): Graph | undefined {
  if (isPlayerName(name)) return playerNamed(project, name);
  return (
    (name === MASTER_ID ? project.master : project.tracks.find(({ id }) => id === name))?.effects ?? undefined
  );
}

function unitOf(project: Project, { graph, unitId }: Knob): GraphUnit | undefined {
  return graphNamed(project, graph)?.units.find(({ id }) => id === unitId);
}

function tableOf(project: Project, knob: Knob): ParameterTable {
  if (knob.zones)
    return unitOf(project, knob)?.type === 'sampler' && isPlayerName(knob.graph) ? ZONE_PARAMETERS : {};
  const isStrip = knob.graph === MASTER_ID || project.tracks.some(({ id }) => id === knob.graph);
  return knob.unitId === null && isStrip
    ? ownKnobsOf(knob.graph)
    : (findUnit(unitOf(project, knob)?.type ?? '')?.parameters ?? {});
}

/** Undefined if the project has no such knob now. */
export function parameterOfKnob(project: Project, knob: Knob): Turnable | undefined {
  const table = tableOf(project, knob);
  const parameter = Object.hasOwn(table, knob.key) ? table[knob.key] : undefined;
  return parameter?.kind === 'number' || parameter?.kind === 'choice' || parameter?.kind === 'switch'
    ? parameter
    : undefined;
}

export function titleOfKnob(project: Project, knob: Knob): string | undefined {
  const [parameter, unit] = [parameterOfKnob(project, knob), unitOf(project, knob)];
  const track = project.tracks.find(({ id }) => id === knob.graph || instrumentName(id) === knob.graph);
  const owner = knob.graph === MASTER_ID ? 'Master' : track?.name;
  const zones =
    knob.zones && (knob.zones.length === 1 ? `Zone ${knob.zones[0] + 1}` : `${knob.zones.length} zones`);
  return parameter && [owner, unit && titleOf(unit), zones, parameter.label].filter(Boolean).join(' · ');
}

/** `position` runs from 0 to 1. */
export function valueOfKnob(parameter: Turnable, position: number): number | string | boolean {
  if (parameter.kind === 'number') return valueAt(parameter, position);
  if (parameter.kind === 'switch') return position >= 0.5;
  const choices = Object.keys(parameter.choices);
  return choices[Math.min(choices.length - 1, Math.floor(position * choices.length))];
}

export function setKnob(
  draft: Draft,
  { graph, unitId, key, zones }: Knob,
  value: number | string | boolean,
): void {
  const turned = <Owner extends Graph>(owner: Owner): Owner => ({
    ...owner,
    ...updateUnit(owner, unitId!, ({ values }) => ({ values: { ...values, [key]: value } })),
  });
  if (zones)
    setZones(
      draft,
      graph,
      zones.map((index) => ({ index, values: { [key]: value } })),
    );
  else if (unitId === null && graph === MASTER_ID) draft.masterGainDb = value as number;
  else if (unitId === null) updateTrack(draft, graph, () => ({ [key]: value }));
  else if (graph === 'matrix')
    draft.matrix = { ...draft.matrix, values: { ...draft.matrix.values, [key]: value } };
  else if (isPlayerName(graph)) setPlayer(draft, graph, turned(findPlayer(draft, graph)));
  else setEffects(draft, graph, turned(findStrip(draft, graph).effects!), true);
}

/** A setting that has changed, with all the zones in which it has. */
function zoneKnobsChanged(before: Project, after: Project, graph: string): Knob[] {
  const [old, placed] = [before, after]
    .map((project) => playerNamed(project, graph))
    .map((player) => player && samplerIn(player));
  if (!old || !placed || old === placed) return [];
  const [was, now] = [old, placed].map((unit) => instrumentIn(unit).zones.map(valuesOfZone));
  if (was.length !== now.length || now.some(({ sample }, index) => sample !== was[index].sample)) return [];
  return (Object.keys(ZONE_PARAMETERS) as (keyof ZoneValues)[])
    .map((key) => ({
      graph,
      unitId: placed.id,
      key,
      zones: now.flatMap((zone, index) => (zone[key] === was[index][key] ? [] : [index])),
    }))
    .filter(({ zones }) => zones.length > 0);
}

/** The first knob that both have, and that differs between them. */
export function knobChangedBetween(before: Project, after: Project): Knob | undefined {
  const strips = [MASTER_ID, ...after.tracks.map(({ id }) => id)];
  const own = strips.flatMap((graph) =>
    Object.keys(ownKnobsOf(graph)).map((key) => ({ graph, unitId: null, key })),
  );
  const players = [...SYNTH_NAMES, ...after.tracks.map(({ id }) => instrumentName(id))];
  const ofUnits = [...players, ...strips].flatMap((graph) => {
    const old = new Map(graphNamed(before, graph)?.units.map(({ id, values }) => [id, values]));
    return (graphNamed(after, graph)?.units ?? []).flatMap(({ id, values }) =>
      Object.keys(values).flatMap((key) =>
        old.get(id)?.[key] === values[key] ? [] : [{ graph, unitId: id, key }],
      ),
    );
  });
  return [
    ...own.filter(
      (knob) => storedValueAt(before, knob.graph, knob) !== storedValueAt(after, knob.graph, knob),
    ),
    ...ofUnits,
    ...players.flatMap((graph) => zoneKnobsChanged(before, after, graph)),
  ].find((knob) => parameterOfKnob(before, knob) && parameterOfKnob(after, knob));
}
