import type { ComponentProps, ReactNode } from 'react';
import type { Seconds } from '#engine/quantities.ts';
import { useView, xOf } from './view.ts';

/** Far enough out of sight to hide a border, and near enough that layout stays exact. */
const OVERHANG = 8;

interface Props extends ComponentProps<'div'> {
  start: Seconds;
  end?: Seconds;
}

/** An element that keeps its place on the timeline, and is absent while out of sight. */
export function TimeSpan({ start, end = start, className = '', style, ...props }: Props): ReactNode {
  const view = useView();
  const onPixel = (x: number): number => Math.round(x * devicePixelRatio) / devicePixelRatio;
  const left = onPixel(Math.max(-OVERHANG, xOf(view, start)));
  const right = onPixel(Math.min(view.width + OVERHANG, xOf(view, end)));
  if (right < left) return null;
  return (
    <div
      className={`time-span ${className}`}
      style={{ ...style, translate: left, width: right - left }}
      {...props}
    />
  );
}
