import type { PointerEvent } from 'react';
import { create } from 'zustand';
import { type Track, tracksEnd } from '#engine/project/document.ts';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { startDrag } from '#renderer/controls/drag.ts';
import { selectedTracks, selectTimes, selectTracks } from '../selection.ts';
import { trackPositionAt, tracksBetween } from '../tracks/track-layout.ts';

/** The gap between tracks that a dragged one would drop into. */
export const useDropGap = create<number | null>(() => null);

/** A plain click selects all of the track. Ctrl adds or removes it, and Shift extends to it. */
function clickTrack(track: Track, { shiftKey, ctrlKey, metaKey }: globalThis.PointerEvent): void {
  const { tracks, sampleRate } = useHost.getState().project;
  const selected = selectedTracks();
  if (ctrlKey || metaKey)
    return selectTracks(tracks.filter((each) => selected.includes(each) !== (each.id === track.id)));
  if (shiftKey && selected.length > 0) {
    const rows = [...selected, track].map(({ id }) => tracks.findIndex((each) => each.id === id));
    return selectTracks(tracksBetween(Math.min(...rows), Math.max(...rows)));
  }
  selectTracks([track]);
  if (track.clips.length > 0) selectTimes(track.clips[0].start / sampleRate, tracksEnd([track]) / sampleRate);
}

export function pressTrackHeader(press: PointerEvent, track: Track): void {
  const target = press.target as Element;
  // React also hands up events from menus and tooltips, which lie elsewhere in the page.
  const isOnBackground =
    press.currentTarget.contains(target) && !target.closest('button, input, [role=slider]');
  if (press.button !== 0 || !isOnBackground) return;

  startDrag(press, {
    onMove: ({ clientY }) => useDropGap.setState(Math.round(trackPositionAt(clientY)), true),
    onEnd(_hasMoved, release) {
      const gap = useDropGap.getState();
      useDropGap.setState(null, true);
      if (gap === null) return clickTrack(track, release);
      const from = useHost.getState().project.tracks.findIndex(({ id }) => id === track.id);
      edit({ type: 'moveTrack', trackId: track.id, toIndex: gap > from ? gap - 1 : gap });
    },
  });
  // Clicks go to whatever has captured the pointer, and the name must get its double click.
  target.setPointerCapture(press.pointerId);
}
