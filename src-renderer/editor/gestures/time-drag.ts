import type { PointerEvent as ReactPointerEvent } from 'react';
import type { Seconds } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { startDrag } from '#renderer/controls/drag.ts';
import { timeAt, useView } from '../view.ts';

/** Pixels scrolled in each frame, for each pixel that the pointer is past the edge. */
const EDGE_SCROLL_RATE = 0.3;

export interface TimeDragHandlers {
  onMove(time: Seconds, event: PointerEvent): void;
  onEnd?(hasMoved: boolean, event: PointerEvent): void;
}

/** The pointer's place in the lanes, whichever part of the timeline the event came from. */
export function laneX({ clientX }: { clientX: number }): number {
  return clientX - document.querySelector('.ruler')!.getBoundingClientRect().left;
}

export function timeUnder(event: { clientX: number }): Seconds {
  const view = useView.getState();
  return timeAt(view, clamp(laneX(event), 0, view.width));
}

/** A drag along the timeline, which scrolls for as long as the pointer is past either edge. */
export function startTimeDrag(press: ReactPointerEvent, handlers: TimeDragHandlers, slop?: number): void {
  let frame = 0;
  const follow = (event: PointerEvent): void => {
    cancelAnimationFrame(frame);
    handlers.onMove(timeUnder(event), event);
    const x = laneX(event);
    const beyond = x - clamp(x, 0, useView.getState().width);
    if (beyond === 0) return;
    frame = requestAnimationFrame(() => {
      useView.setState((view) => ({ start: Math.max(0, timeAt(view, beyond * EDGE_SCROLL_RATE)) }));
      follow(event);
    });
  };
  const onEnd = (hasMoved: boolean, event: PointerEvent): void => {
    cancelAnimationFrame(frame);
    handlers.onEnd?.(hasMoved, event);
  };
  startDrag(press, { onMove: follow, onEnd }, slop);
}
