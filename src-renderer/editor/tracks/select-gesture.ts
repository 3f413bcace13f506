import type { PointerEvent } from 'react';
import type { Seconds } from '#engine/quantities.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { selectedRange, selectedTracks, selectTimes, selectTracks, useSelection } from '../selection.ts';
import { laneX, startTimeDrag, timeUnder } from '../time-drag.ts';
import { useView, xOf } from '../view.ts';
import { trackPositionAt, tracksBetween } from './track-layout.ts';

const GRIP_PIXELS = 4;

/** The end of the selection that stays, if the pointer is near enough to the other to drag it. */
export function oppositeEdge(event: { clientX: number }): Seconds | undefined {
  const range = selectedRange();
  if (!range) return undefined;
  const distanceTo = (time: Seconds): number => Math.abs(xOf(useView.getState(), time) - laneX(event));
  if (distanceTo(range.end) <= GRIP_PIXELS) return range.start;
  return distanceTo(range.start) <= GRIP_PIXELS ? range.end : undefined;
}

function furtherEdge(time: Seconds): Seconds {
  const { start, end } = useSelection.getState();
  return time < (start + end) / 2 ? end : start;
}

/** A drag selects across tracks. With Shift, or from an edge, it changes the selection that is there. */
export function startSelecting(press: PointerEvent): void {
  const pressed = timeUnder(press);
  const row = trackPositionAt(press.clientY);
  const { tracks } = useHost.getState().project;
  const isOnSelected = selectedTracks().includes(tracks[Math.floor(row)]);
  const gripped = isOnSelected ? oppositeEdge(press) : undefined;
  const anchor = gripped ?? (press.shiftKey ? furtherEdge(pressed) : pressed);
  const kept =
    gripped !== undefined || press.shiftKey ? selectedTracks().map((track) => tracks.indexOf(track)) : [];

  const select = (time: Seconds, { clientY }: { clientY: number }): void => {
    const rows = [...kept, row, trackPositionAt(clientY)];
    selectTimes(anchor, time);
    if (gripped === undefined) selectTracks(tracksBetween(Math.min(...rows), Math.max(...rows)));
  };
  if (gripped === undefined) select(pressed, press);
  startTimeDrag(press, { onMove: select });
}
