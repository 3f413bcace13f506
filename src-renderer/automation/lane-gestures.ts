import type { PointerEvent } from 'react';
import type { KnobAddress, Lane } from '#engine/project/automation.ts';
import { type Curve, type CurvePoint, curveValueAt, withStretch } from '#engine/project/curve.ts';
import type { Edit } from '#engine/project/edit.ts';
import type { FrameRange } from '#engine/quantities.ts';
import { type NumberParameter, roundToStep, travelOf, valueAt } from '#engine/units/parameter.ts';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { liveEdits } from '#renderer/editor/edit-selection.ts';
import { startSnapping } from '#renderer/editor/gestures/snap.ts';
import { laneX, startTimeDrag, timeUnder } from '#renderer/editor/gestures/time-drag.ts';
import { frameAt } from '#renderer/editor/selection.ts';
import { useView, xOf } from '#renderer/editor/view.ts';
import { LANE_HEIGHT } from './lane-height.ts';

const PADDING = 7;
const GRIP_PIXELS = 7;

export interface ShownLane extends Lane {
  stripId: string;
  parameter: NumberParameter;
  /** The knob's own value, which holds while there are no points. */
  stored: number;
}

export function yOfValue(parameter: NumberParameter, value: number): number {
  return PADDING + (LANE_HEIGHT - 1 - 2 * PADDING) * (1 - travelOf(parameter, value));
}

function valueAtY(parameter: NumberParameter, y: number): number {
  return valueAt(parameter, Math.min(1, 1 - (y - PADDING) / (LANE_HEIGHT - 1 - 2 * PADDING)));
}

export function changing(
  { stripId, unitId, key }: KnobAddress & { stripId: string },
  from: FrameRange | null,
  to: Curve,
): Edit {
  return { type: 'changeLane', stripId, knob: { unitId, key }, from, to };
}

type Place = Pick<PointerEvent, 'clientX' | 'clientY' | 'currentTarget'>;

export function pointUnder({ points, parameter }: ShownLane, event: Place): CurvePoint | undefined {
  const { sampleRate } = useHost.getState().project;
  const [x, y] = [laneX(event), event.clientY - event.currentTarget.getBoundingClientRect().top];
  return points.find(
    ({ frame, value }) =>
      Math.hypot(xOf(useView.getState(), frame / sampleRate) - x, yOfValue(parameter, value) - y) <=
      GRIP_PIXELS,
  );
}

export function removePoint(lane: ShownLane, point: CurvePoint | undefined): void {
  if (point) edit(changing(lane, { start: point.frame, end: point.frame }, []));
}

/** A press adds a point or takes hold of one. With Alt it removes one. */
export function startPointDrag(press: PointerEvent, lane: ShownLane): void {
  const { parameter, points, stored } = lane;
  const { top } = press.currentTarget.getBoundingClientRect();
  const held = pointUnder(lane, press);
  if (press.altKey) return removePoint(lane, held);

  const [send, snap] = [liveEdits(), startSnapping()];
  const moveTo = (time: number, event: { clientY: number; altKey: boolean }): void => {
    const [frame, y] = [frameAt(time + snap([time], event)), event.clientY - top];
    // The line as it is, is hard to hit by hand, and is what is most often meant.
    const onLine =
      held?.value ??
      (points.length > 0 ? roundToStep(parameter, curveValueAt(points, parameter, frame)) : stored);
    const value = Math.abs(yOfValue(parameter, onLine) - y) <= 2 ? onLine : valueAtY(parameter, y);
    send(changing(lane, held ? { start: held.frame, end: held.frame } : null, [{ frame, value }]));
  };
  if (!held) moveTo(timeUnder(press), press);
  startTimeDrag(press, { onMove: moveTo });
}

/** What the pencil passes over is drawn anew. */
export function startLaneStroke(press: PointerEvent, lane: ShownLane): void {
  const { top } = press.currentTarget.getBoundingClientRect();
  const send = liveEdits();
  let stroke: Curve = [];
  let last: CurvePoint | undefined;
  const drawTo = (time: number, { clientY }: { clientY: number }): void => {
    const point = { frame: frameAt(time), value: valueAtY(lane.parameter, clientY - top) };
    stroke = withStretch(
      stroke,
      last && last.frame !== point.frame ? [last, point].sort((a, b) => a.frame - b.frame) : [point],
    );
    last = point;
    send(changing(lane, null, stroke));
  };
  drawTo(timeUnder(press), press);
  startTimeDrag(press, { onMove: drawTo }, 0);
}
