import type { PointerEvent } from 'react';
import { create } from 'zustand';
import type { Track } from '#engine/project/document.ts';
import { envelopeGainAt } from '#engine/project/envelope.ts';
import type { Frames } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { showError, showMessage } from '#renderer/app/messages.ts';
import { startStroke } from '#renderer/controls/stroke.ts';
import { frameAt } from '../selection.ts';
import { useTools } from '../tools.ts';
import { useView } from '../view.ts';
import { STEM_SPACING } from '../waveform/draw-waveform.ts';
import { channelAt, channelBands } from '../waveform/lane-geometry.ts';
import { timeUnder } from './time-drag.ts';

/** What has been drawn and is not yet stored, as it is shown: with the envelope applied. */
export interface Stroke {
  trackId: string;
  channel: number;
  samples: Map<Frames, number>;
}

export const useStroke = create<Stroke | null>(() => null);

/** Under an envelope that is all but closed, the stored sample would have to be enormous. */
const LEAST_GAIN = 0.01;

export function canDraw(track: Track): boolean {
  return (
    !track.spectrogram &&
    useView.getState().pixelsPerSecond >= STEM_SPACING * useHost.getState().project.sampleRate
  );
}

async function store(track: Track, { channel, samples }: Stroke): Promise<void> {
  const start = Math.min(...samples.keys());
  const stored = Array.from(
    { length: samples.size },
    (_, index) =>
      samples.get(start + index)! / Math.max(LEAST_GAIN, envelopeGainAt(track.envelope, start + index)),
  );
  await call('drawSamples', { trackId: track.id, channel, start, samples: stored }).catch(showError);
  useStroke.setState(null, true);
}

export function startPencilStroke(press: PointerEvent, track: Track): void {
  if (!canDraw(track))
    return showMessage('info', 'To draw, zoom in on a waveform until its samples stand apart');
  if (useStroke.getState()) return;
  const lane = press.currentTarget.getBoundingClientRect();
  const channel = channelAt(lane.height, track.channels, press.clientY - lane.top);
  const { centre, reach } = channelBands(lane.height, track.channels)[channel];
  const stroke: Stroke = { trackId: track.id, channel, samples: new Map() };
  startStroke(press, {
    pointOf: (event) => [
      frameAt(timeUnder(event)),
      clamp((centre - event.clientY + lane.top) / reach, -1, 1) / useTools.getState().amplitudeZoom,
    ],
    set: (frame, value) => stroke.samples.set(frame, value),
    onChange: () => useStroke.setState({ ...stroke }, true),
    onEnd: () => void store(track, stroke),
  });
}
