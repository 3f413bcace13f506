import type { Track } from '#engine/project/document.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { LANE_HEIGHT } from '#renderer/automation/lane-height.ts';

export function trackListElement(): HTMLElement | null {
  return document.querySelector('.track-list');
}

/** With its lanes of automation. */
export function fullHeightOf({ height, automation }: Track): number {
  return height + automation.length * LANE_HEIGHT;
}

/** Where each track begins, and after them where the last one ends. */
export function trackTops(tracks: readonly Track[]): number[] {
  const tops = [0];
  for (const track of tracks) tops.push(tops[tops.length - 1] + fullHeightOf(track));
  return tops;
}

/** The pointer's place among the tracks: 2.5 is the middle of the third. It never lies outside them. */
export function trackPositionAt(clientY: number): number {
  const list = trackListElement()!;
  const { tracks } = useHost.getState().project;
  const y = clientY - list.getBoundingClientRect().top + list.scrollTop;
  const tops = trackTops(tracks);
  const index = Math.min(
    tracks.length - 1,
    Math.max(
      0,
      tops.findLastIndex((top) => top <= y),
    ),
  );
  return index + Math.min(0.999, Math.max(0, (y - tops[index]) / fullHeightOf(tracks[index])));
}

/** Both ends are included, in either order. */
export function tracksBetween(one: number, other: number): Track[] {
  const [first, last] = [Math.min(one, other), Math.max(one, other)].map(Math.floor);
  return useHost.getState().project.tracks.slice(first, last + 1);
}

export function revealTrack(index: number): void {
  trackListElement()?.children.item(index)?.scrollIntoView({ block: 'nearest' });
}
