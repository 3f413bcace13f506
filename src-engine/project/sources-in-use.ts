import type { Graph } from '#engine/graph/document.ts';
import { storedSoundsIn } from '#engine/graph/sound-shelf.ts';
import { channelIdsOf, type Project } from './document.ts';

/** Every graph that a project keeps, heard or not. */
export function graphsOf({ tracks, master, diagram, sampler }: Project): Graph[] {
  return [
    diagram,
    sampler,
    ...tracks.flatMap(({ instrument }) => instrument ?? []),
    ...[...tracks, master].flatMap(({ effects, spare }) => [effects ?? [], spare?.effects ?? []].flat()),
  ];
}

/** The stored audio of their clips and of their units. What the projects share is looked at once. */
export function channelIdsInUse(projects: readonly Project[]): Set<string> {
  const clipLists = new Set(projects.flatMap(({ tracks }) => tracks.map(({ clips }) => clips)));
  const sounds = storedSoundsIn([...new Set(projects.flatMap(graphsOf))]);
  return new Set([
    ...channelIdsOf(Array.from(clipLists, (clips) => ({ clips }))),
    ...sounds.flatMap(({ channelIds }) => channelIds),
  ]);
}
