import type { PointerEvent, ReactNode } from 'react';
import { useHost } from '#renderer/app/host/client.ts';
import { startDrag } from '#renderer/controls/drag.ts';
import { laneX } from './gestures/time-drag.ts';
import { extentOf, scrollTo, spanOf, useView } from './view.ts';

const MIN_THUMB = 28;
/** The end of the project can be scrolled this far into the view, as a share of its width. */
const END_MARGIN = 0.02;

/** Our own, because a browser cannot lay out an element as wide as ten hours of single samples. */
export function TimeScrollbar(): ReactNode {
  const view = useView();
  const extent = useHost(extentOf);
  const span = spanOf(view);
  const furthest = Math.max(view.start, extent - (1 - END_MARGIN) * span);
  const thumb = Math.max(MIN_THUMB, (view.width * span) / (furthest + span));
  const travel = view.width - thumb;
  const left = furthest > 0 ? (travel * view.start) / furthest : 0;

  function onPointerDown(press: PointerEvent): void {
    if (press.button !== 0) return;
    const grip = press.target === press.currentTarget ? thumb / 2 : laneX(press) - left;
    const onMove = (event: { clientX: number }): void =>
      scrollTo(Math.min(1, (laneX(event) - grip) / travel) * furthest);
    if (press.target === press.currentTarget) onMove(press);
    startDrag(press, { onMove }, 0);
  }

  return (
    <div
      className="time-scrollbar"
      style={{ width: view.width }}
      onPointerDown={travel >= 1 ? onPointerDown : undefined}
    >
      {travel >= 1 && <div style={{ width: thumb, translate: left }} />}
    </div>
  );
}
