import type { PointerEvent } from 'react';
import { type CurvePoint, curveValueAt } from '#engine/project/curve.ts';
import type { Track } from '#engine/project/document.ts';
import { ENVELOPE_GAIN } from '#engine/project/mix-parameters.ts';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { liveEdits } from '../edit-selection.ts';
import { frameAt } from '../selection.ts';
import { useView, xOf } from '../view.ts';
import { curveValueAtY, yOfCurveValue } from '../waveform/lane-geometry.ts';
import { laneX, startTimeDrag, timeUnder } from './time-drag.ts';

const GRIP_PIXELS = 7;

export function envelopePointAt(
  track: Track,
  laneHeight: number,
  x: number,
  y: number,
): CurvePoint | undefined {
  const { sampleRate } = useHost.getState().project;
  return track.envelope.find(({ frame, value }) => {
    const across = xOf(useView.getState(), frame / sampleRate) - x;
    return Math.hypot(across, yOfCurveValue(ENVELOPE_GAIN, laneHeight, value) - y) <= GRIP_PIXELS;
  });
}

/** A press adds a point or takes hold of one. With Alt it removes one. */
export function startEnvelopeDrag(press: PointerEvent, track: Track): void {
  const lane = press.currentTarget.getBoundingClientRect();
  const held = envelopePointAt(track, lane.height, laneX(press), press.clientY - lane.top);
  if (press.altKey)
    return held && edit({ type: 'moveEnvelopePoint', trackId: track.id, from: held.frame, to: null });

  const send = liveEdits();
  const moveTo = (time: number, { clientY }: { clientY: number }): void => {
    const frame = frameAt(time);
    const y = clientY - lane.top;
    // Unity and the line as it is are hard to hit by hand, and are what is most often meant.
    const likely = [ENVELOPE_GAIN.default, held?.value ?? curveValueAt(track.envelope, ENVELOPE_GAIN, frame)];
    const value =
      likely.find((each) => Math.abs(yOfCurveValue(ENVELOPE_GAIN, lane.height, each) - y) <= 2) ??
      curveValueAtY(ENVELOPE_GAIN, lane.height, y);
    send({ type: 'moveEnvelopePoint', trackId: track.id, from: held?.frame ?? null, to: { frame, value } });
  };
  if (!held) moveTo(timeUnder(press), press);
  startTimeDrag(press, { onMove: moveTo });
}
