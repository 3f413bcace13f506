import type { PointerEvent } from 'react';
import { startDrag } from './drag.ts';

type Point = readonly [index: number, value: number];

interface StrokeHandlers {
  pointOf: (event: { clientX: number; clientY: number }) => Point;
  set: (index: number, value: number) => void;
  /** After the press and each move. */
  onChange: () => void;
  onEnd?: () => void;
}

/** A quick hand skips places, so a stroke sets every whole index on the line between two of its points. */
export function startStroke(press: PointerEvent, { pointOf, set, onChange, onEnd }: StrokeHandlers): void {
  let last = pointOf(press);
  const drawTo = (next: Point): void => {
    const [[from, fromValue], [to, toValue]] = [last, next];
    for (let index = Math.min(from, to); index <= Math.max(from, to); index++)
      set(index, from === to ? toValue : fromValue + ((toValue - fromValue) * (index - from)) / (to - from));
    last = next;
    onChange();
  };
  drawTo(last);
  startDrag(press, { onMove: (event) => drawTo(pointOf(event)), onEnd }, 0);
}
