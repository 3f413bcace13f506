import { fittedToPlugins } from '#engine/graph/fit-plugins.ts';
import { create } from 'zustand';
import type { NamedGraph } from '#engine/graph/document.ts';
import type { GraphEdit } from '#engine/graph/edit-graph.ts';
import { NO_EFFECTS } from '#engine/graph/effect-graph.ts';
import { MASTER_ID } from '#engine/project/automation.ts';
import { BARE_STRIP, type Project, type Strip } from '#engine/project/document.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { currentGesture } from '#renderer/app/host/gesture.ts';
import { showError } from '#renderer/app/messages.ts';
import { useSelection } from '#renderer/editor/selection.ts';

/** Whose graph it is: the id of a track or of the master, or null for the synthesizer's diagram. */
export type Owner = string | null;

/** A track that has just been removed is bare. */
export function stripOf({ tracks, master }: Project, stripId: string): Strip {
  return stripId === MASTER_ID ? master : (tracks.find(({ id }) => id === stripId) ?? BARE_STRIP);
}

export function graphOf(project: Project, owner: Owner): NamedGraph {
  return fittedToPlugins(owner === null ? project.diagram : (stripOf(project, owner).effects ?? NO_EFFECTS));
}

export function nameOfStrip({ tracks }: Project, stripId: string): string {
  return tracks.find(({ id }) => id === stripId)?.name ?? 'Master';
}

/** Gives the units that it adds, if it adds any. A refusal becomes a message. */
export async function changeGraphOf(owner: Owner, edit: GraphEdit): Promise<string[] | null> {
  const gesture = currentGesture();
  const reply =
    owner === null
      ? call('editDiagram', { edit, gesture })
      : call('editEffects', { stripId: owner, edit, gesture });
  return (await reply.catch(showError)) ?? null;
}

/** The editor shows the rack of the first selected track, or the master's if there is none or it is asked for. */
export const useRack = create<{ showsMaster: boolean; opened: { stripId: string; unitId: string } | null }>(
  () => ({ showsMaster: false, opened: null }),
);

useSelection.subscribe(
  (now, before) => now.trackIds !== before.trackIds && useRack.setState({ showsMaster: false }),
);

export function rackStripId(): string {
  const { trackIds } = useSelection.getState();
  const track = useHost.getState().project.tracks.find(({ id }) => trackIds.includes(id));
  return track && !useRack.getState().showsMaster ? track.id : MASTER_ID;
}

export function useRackStripId(): string {
  useSelection(({ trackIds }) => trackIds);
  useRack(({ showsMaster }) => showsMaster);
  return useHost(rackStripId);
}
