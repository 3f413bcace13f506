import { create } from 'zustand';
import type { GraphUnit, NamedGraph } from '#engine/graph/document.ts';
import type { Project } from '#engine/project/document.ts';
import { instrumentName, playerNamed } from '#engine/project/graph-names.ts';
import type { Instrument, Zone } from '#engine/units/declaration.ts';
import { instrumentIn, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import { valuesOfZone, type ZoneValues } from '#engine/units/sampler/zone.ts';
import { edit, send, useHost } from '#renderer/app/host/client.ts';
import { currentGesture } from '#renderer/app/host/gesture.ts';
import { useLayout } from '#renderer/app/layout.ts';

export const useSampler = create<{
  /** The player whose sampler is shown, for as long as it has one. */
  chosen: string;
  /** Indices of zones. The controls show the last. */
  selected: readonly number[];
}>(() => ({ chosen: 'sampler', selected: [] }));

export interface PlacedZone {
  index: number;
  values: ZoneValues;
}

export interface ShownSampler {
  player: string;
  graph: NamedGraph;
  placed: GraphUnit;
  instrument: Instrument;
  program: number;
  /** Those of the program. */
  zones: PlacedZone[];
  /** Never empty while there are zones. */
  selected: PlacedZone[];
}

/** By name, each player that has a sampler. */
export function playersWithSamplers(project: Project): [player: string, label: string][] {
  const all: [string, string][] = [
    ['sampler', 'Sampler'],
    ['diagram', 'In the diagram'],
    ...project.tracks.map(({ id, name }): [string, string] => [instrumentName(id), `Track: ${name}`]),
  ];
  return all.filter(([player]) => hasSampler(project, player));
}

function hasSampler(project: Project, player: string): boolean {
  const graph = playerNamed(project, player);
  return graph !== undefined && samplerIn(graph) !== undefined;
}

export function shownPlayer(): string {
  const { chosen } = useSampler.getState();
  return hasSampler(useHost.getState().project, chosen) ? chosen : 'sampler';
}

export function shownSampler(): ShownSampler {
  const player = shownPlayer();
  const graph = playerNamed(useHost.getState().project, player)!;
  const placed = samplerIn(graph)!;
  const instrument = instrumentIn(placed);
  const all = instrument.zones.map((zone, index) => ({ index, values: valuesOfZone(zone) }));
  const wanted = (placed.values.program ?? 0) as number;
  const program = all.some(({ values }) => values.program === wanted)
    ? wanted
    : (all.at(0)?.values.program ?? 0);
  const zones = all.filter(({ values }) => values.program === program);
  const selected = useSampler
    .getState()
    .selected.flatMap((index) => (all.at(index)?.values.program === program ? [all[index]] : []));
  return {
    player,
    graph,
    placed,
    instrument,
    program,
    zones,
    selected: selected.length > 0 ? selected : zones.slice(0, 1),
  };
}

export function useShownSampler(): ShownSampler {
  useSampler();
  useHost(({ project }) => playerNamed(project, shownPlayer()));
  return shownSampler();
}

export function showSampler(player: string = 'sampler'): void {
  if (player !== useSampler.getState().chosen) useSampler.setState({ chosen: player, selected: [] });
  useLayout.setState({ workspace: 'instruments', instrument: 'sampler' });
}

export function setSamplerValues(values: GraphUnit['values']): void {
  const { player, placed } = shownSampler();
  send('editDiagram', {
    player,
    edit: { type: 'set', unitId: placed.id, values },
    gesture: currentGesture(),
  });
}

export function changeZones(
  zones: readonly PlacedZone[],
  changesOf: (values: ZoneValues) => Partial<ZoneValues>,
): void {
  edit({
    type: 'setZones',
    player: shownPlayer(),
    changes: zones.map(({ index, values }) => ({ index, values: changesOf(values) as Zone })),
  });
}

/** An instrument that has just been opened, as by a drop, is shown. Returns the function that stops this. */
export function followInstruments(): () => void {
  const { opened, project } = useHost.getState();
  if (opened.instruments > 0 && project.tracks.length === 0) showSampler(opened.player);
  return useHost.subscribe((now, before) => {
    if (now.opened.instruments === before.opened.instruments) return;
    showSampler(now.opened.player);
    useSampler.setState({ selected: [] });
  });
}
