import { create } from 'zustand';
import { MAX_DURATION } from '#engine/limits.ts';
import type { Track } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { TimeRange } from '#main/api/state.ts';
import { useHost } from '#renderer/app/host/client.ts';

/** A stretch of time on some tracks. With `start` equal to `end` it is the cursor. */
export interface Selection extends TimeRange {
  trackIds: string[];
}

export const useSelection = create<Selection>(() => ({ start: 0, end: 0, trackIds: [] }));

function onFrame(time: Seconds): Seconds {
  const { sampleRate } = useHost.getState().project;
  return Math.round(clamp(time, 0, MAX_DURATION) * sampleRate) / sampleRate;
}

/** The two times may come in either order. */
export function selectTimes(one: Seconds, other: Seconds): void {
  useSelection.setState({ start: onFrame(Math.min(one, other)), end: onFrame(Math.max(one, other)) });
}

export function placeCursor(time: Seconds): void {
  selectTimes(time, time);
}

export function selectTracks(tracks: readonly Pick<Track, 'id'>[]): void {
  const trackIds = tracks.map(({ id }) => id);
  if (trackIds.join() !== useSelection.getState().trackIds.join()) useSelection.setState({ trackIds });
}

export function selectedRange(): TimeRange | null {
  const { start, end } = useSelection.getState();
  return end > start ? { start, end } : null;
}

/** From top to bottom. */
export function selectedTracks(): Track[] {
  const { trackIds } = useSelection.getState();
  return useHost.getState().project.tracks.filter(({ id }) => trackIds.includes(id));
}

/** Drops tracks from the selection as they leave the project. Returns the function that stops it. */
export function keepSelectionValid(): () => void {
  return useHost.subscribe((now, before) => {
    if (now.project.tracks !== before.project.tracks) selectTracks(selectedTracks());
  });
}
