import type { PointerEvent } from 'react';
import type { Seconds } from '#engine/quantities.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';
import { selectedRange, selectedTracks, selectTimes, selectTracks, useSelection } from '../selection.ts';
import { trackPositionAt, tracksBetween } from '../tracks/track-layout.ts';
import { useView, xOf } from '../view.ts';
import { snapSelectionToZeroCrossings, startSnapping } from './snap.ts';
import { laneX, startTimeDrag, timeUnder } from './time-drag.ts';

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
  const snap = startSnapping();
  const pressed = timeUnder(press);
  const row = trackPositionAt(press.clientY);
  const { tracks } = useHost.getState().project;
  const isOnSelected = selectedTracks().includes(tracks[Math.floor(row)]);
  const gripped = isOnSelected ? oppositeEdge(press) : undefined;
  const anchor = gripped ?? (press.shiftKey ? furtherEdge(pressed) : pressed + snap([pressed], press));
  const kept =
    gripped !== undefined || press.shiftKey ? selectedTracks().map((track) => tracks.indexOf(track)) : [];

  const select = (time: Seconds, event: { clientY: number; altKey: boolean }): void => {
    const rows = [...kept, row, trackPositionAt(event.clientY)];
    selectTimes(anchor, time + snap([time], event));
    if (gripped === undefined) selectTracks(tracksBetween(Math.min(...rows), Math.max(...rows)));
  };
  if (gripped === undefined) select(pressed, press);
  const onEnd = (_hasMoved: boolean, { altKey }: { altKey: boolean }): void => {
    if (!altKey && useHost.getState().settings.snapsTo.includes('zeroCrossings'))
      snapSelectionToZeroCrossings().catch(showError);
  };
  startTimeDrag(press, { onMove: select, onEnd });
}
