import type { Track } from '#engine/project/document.ts';
import { clamp } from '#engine/units/parameter.ts';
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
  const reached = tops.findLastIndex((top) => top <= y);
  const index = clamp(reached, 0, tracks.length - 1);
  return index + clamp((y - tops[index]) / fullHeightOf(tracks[index]), 0, 0.999);
}

/** Both ends are included, in either order. */
export function tracksBetween(one: number, other: number): Track[] {
  const [first, last] = [Math.min(one, other), Math.max(one, other)].map(Math.floor);
  return useHost.getState().project.tracks.slice(first, last + 1);
}

export function revealTrack(index: number): void {
  trackListElement()?.children.item(index)?.scrollIntoView({ block: 'nearest' });
}

/** A strip's newest lane is its last, and the master's lie below all tracks. */
export function revealNewestLane(stripId: string): void {
  const { tracks, master } = useHost.getState().project;
  const [list, tops] = [trackListElement(), trackTops(tracks)];
  const index = tracks.findIndex(({ id }) => id === stripId);
  const bottom = index < 0 ? tops[tracks.length] + master.automation.length * LANE_HEIGHT : tops[index + 1];
  if (list) list.scrollTop = clamp(list.scrollTop, bottom - list.clientHeight, bottom - LANE_HEIGHT);
}
