import type { PointerEvent as ReactPointerEvent } from 'react';

export interface DragHandlers {
  onMove: (event: PointerEvent) => void;
  /** `hasMoved` is false for a click. */
  onEnd?: (hasMoved: boolean, event: PointerEvent) => void;
}

/** A hand that clicks moves a little. */
const SLOP_PIXELS = 3;

/** Follows the pointer from this press until its release, inside the window or not. */
export function startDrag(
  press: ReactPointerEvent,
  { onMove, onEnd }: DragHandlers,
  slop: number = SLOP_PIXELS,
): void {
  const { clientX, clientY, pointerId } = press;
  const listening = new AbortController();
  let hasMoved = false;

  const move = (event: PointerEvent): void => {
    hasMoved ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) > slop;
    if (hasMoved) onMove(event);
  };
  const end = (event: PointerEvent): void => {
    listening.abort();
    onEnd?.(hasMoved, event);
  };
  press.currentTarget.setPointerCapture(pointerId);
  window.addEventListener('pointermove', move, listening);
  window.addEventListener('pointerup', end, listening);
  window.addEventListener('pointercancel', end, listening);
}
