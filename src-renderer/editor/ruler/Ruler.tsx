import { type PointerEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import { seekTo } from '#renderer/app/commands/transport-commands.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { useTimeBase } from '#renderer/app/host/time-base.ts';
import { Canvas, hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import { startSnapping } from '../gestures/snap.ts';
import { startTimeDrag, timeUnder } from '../gestures/time-drag.ts';
import { useSelection } from '../selection.ts';
import { TimeSpan } from '../TimeSpan.tsx';
import { showEverything, useView, type View, xOf } from '../view.ts';
import './ruler.css';
import { rulerTicks, type Tick } from './ticks.ts';

function drawRuler(surface: Surface, view: View, ticks: Tick[]): void {
  const { context, width, height, ratio, palette } = surface;
  setFont(surface, 10.5);
  for (const { time, label } of ticks) {
    const x = Math.round(xOf(view, time) * ratio);
    const length = Math.round((label ? 16 : 4) * ratio);
    context.fillStyle = palette('line-strong');
    context.fillRect(x, height - length, hairline(surface), length);
    context.fillStyle = palette('text-muted');
    const left = x + 4 * ratio;
    // Part of a time would read as another time.
    const fits = label && left >= 0 && left + context.measureText(label).width <= width;
    if (fits) context.fillText(label, left, height - 8 * ratio);
  }
}

/** A click moves the cursor and the playhead. A drag sets the loop. */
function onPointerDown(press: PointerEvent): void {
  if (press.button !== 0) return;
  const snap = startSnapping();
  const anchor = timeUnder(press) + snap([timeUnder(press)], press);
  startTimeDrag(press, {
    onMove(time, event) {
      const edge = time + snap([time], event);
      send('setLoop', { loop: { start: Math.min(anchor, edge), end: Math.max(anchor, edge) } });
    },
    onEnd: (hasMoved) => hasMoved || seekTo(anchor),
  });
}

export function Ruler(): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const view = useView();
  const timeBase = useTimeBase();
  const loop = useHost(({ transport }) => transport.loop);
  const { start, end } = useSelection();

  // The ruler is as wide as the lanes, and is there even when they are not.
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const isFirst = useView.getState().width === 0;
      useView.setState({ width: contentRect.width });
      if (isFirst) showEverything();
    });
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, []);

  return (
    <div
      ref={ref}
      className="ruler"
      title="Click to move the playhead, drag to loop"
      onPointerDown={onPointerDown}
    >
      <TimeSpan className={end > start ? 'ruler-selection' : 'ruler-cursor'} start={start} end={end} />
      {loop && <TimeSpan className="ruler-loop" role="img" aria-label="Loop range" {...loop} />}
      <Canvas
        role="img"
        aria-label="Time ruler"
        draw={(surface) => drawRuler(surface, view, rulerTicks(view, timeBase))}
      />
    </div>
  );
}
