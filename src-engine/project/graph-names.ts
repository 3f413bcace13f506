import { InputError } from '#engine/errors.ts';
import type { NamedGraph } from '#engine/graph/document.ts';
import { matrixGraph } from '#engine/graph/matrix.ts';
import { amFmMatrix } from '#engine/units/generators/am-fm-matrix.ts';
import { FIRST_INSTRUMENT } from '#engine/units/sampler/sampler-graph.ts';
import type { Draft, Project } from './document.ts';
import { holdsNotes } from './midi-clips.ts';

/**
 * Each graph of a project has a name: that of a synth, an `instrumentName`, or for effects the id of their
 * track or "master". A synth or an instrument is a "player".
 */

export const SYNTH_NAMES = ['diagram', 'matrix', 'sampler'] as const;
export type SynthName = (typeof SYNTH_NAMES)[number];

const INSTRUMENT_PREFIX = 'instrument:';

export function instrumentName(trackId: string): string {
  return INSTRUMENT_PREFIX + trackId;
}

/** Null unless it names the instrument of a track. */
export function trackPlayedBy(name: string): string | null {
  return name.startsWith(INSTRUMENT_PREFIX) ? name.slice(INSTRUMENT_PREFIX.length) : null;
}

export function isSynthName(name: string): name is SynthName {
  return SYNTH_NAMES.some((each) => each === name);
}

export function isPlayerName(name: string): boolean {
  return isSynthName(name) || trackPlayedBy(name) !== null;
}

export function playerNamed(project: Project, name: string): NamedGraph | undefined {
  if (name === 'matrix') return { ...matrixGraph(project.matrix), name: amFmMatrix.label };
  if (isSynthName(name)) return project[name as 'diagram' | 'sampler'];
  const track = project.tracks.find(({ id }) => id === trackPlayedBy(name));
  return track?.instrument ?? (track && holdsNotes(track) ? FIRST_INSTRUMENT : undefined);
}

export function findPlayer(project: Project, name: string): NamedGraph {
  const graph = playerNamed(project, name);
  if (!graph) throw new InputError('That instrument is no longer in the project');
  return graph;
}

export function setPlayer(draft: Draft, name: string, graph: NamedGraph): void {
  findPlayer(draft, name);
  if (name === 'matrix') throw new InputError('The matrix is no diagram; open it as one first');
  if (name === 'diagram' || name === 'sampler') draft[name] = graph;
  else
    draft.tracks = draft.tracks.map((track) =>
      track.id === trackPlayedBy(name) ? { ...track, instrument: graph } : track,
    );
}
