import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import { channelIdOf, overlaps } from '#engine/project/clips.ts';
import type { Track } from '#engine/project/document.ts';
import { envelopeGainAt } from '#engine/project/envelope.ts';
import { clipGainAt } from '#engine/project/fades.ts';
import { ENVELOPE_GAIN } from '#engine/project/mix-parameters.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { hertzAt } from '#engine/spectra/spectrogram-layout.ts';
import { formatValue } from '#engine/units/parameter-text.ts';
import { useTimeBase } from '#renderer/app/host/time-base.ts';
import { formatPosition } from '#renderer/app/positions.ts';
import { formatSigned, formatTime } from '#renderer/app/text.ts';
import { decimalsFor } from '../ruler/ticks.ts';
import { type Tool, useTools } from '../tools.ts';
import { timeAt, useView } from '../view.ts';
import { channelAt, channelBands, curveValueAtY } from './lane-geometry.ts';
import { sampleAt } from './peak-tiles.ts';
import { useTileVersion } from './tile-store.ts';

export interface Hover {
  /** Within the lane. */
  x: number;
  y: number;
  laneHeight: number;
  clientX: number;
  clientY: number;
}

/** The tooltip changes sides this near to the right edge of the lanes. */
const ROOM_NEEDED = 230;

/** As it is drawn: the nearest stored sample, with gain, fades and envelope. NaN while it is on its way. */
function shownSample(track: Track, sampleRate: Hertz, channel: number, frame: Frames): number {
  const clips = track.clips.filter((clip) => overlaps(clip, { start: frame, end: frame + 1 }));
  const samples = clips.map((clip) => {
    const { source } = clip;
    const id = channelIdOf(clip, channel);
    const sourceFrame = Math.round(((frame - clip.start + clip.offset) * source.sampleRate) / sampleRate);
    return id
      ? (sampleAt({ id, frames: source.frames, isGrowing: false }, sourceFrame) ?? NaN) *
          clipGainAt(clip, frame)
      : 0;
  });
  return clips.length === 0
    ? NaN
    : samples.reduce((sum, sample) => sum + sample) * envelopeGainAt(track.envelope, frame);
}

function readingAt(
  track: Track,
  sampleRate: Hertz,
  tool: Tool,
  { y, laneHeight }: Hover,
  frame: Frames,
): string {
  if (tool === 'envelope') return formatValue(ENVELOPE_GAIN, curveValueAtY(ENVELOPE_GAIN, laneHeight, y));
  const channel = channelAt(laneHeight, track.channels, y);
  if (track.spectrogram) {
    const { top, height } = channelBands(laneHeight, track.channels)[channel];
    return `${Math.round(hertzAt(track.spectrogram.scale, sampleRate / 2, Math.min(1, 1 - (y - top) / height)))} Hz`;
  }
  const sample = shownSample(track, sampleRate, channel, frame);
  const side = track.channels === 2 ? `${'LR'[channel]} ` : '';
  return Number.isNaN(sample)
    ? ''
    : `${side}${formatSigned(sample, 5)} (${formatSigned(gainToDecibels(Math.abs(sample)), 1)} dB)`;
}

export function SampleTooltip({ track, hover }: { track: Track; hover: Hover }): ReactNode {
  const view = useView();
  const timeBase = useTimeBase();
  const tool = useTools((tools) => tools.tool);
  useTileVersion();
  const time = timeAt(view, hover.x);
  const decimals = Math.min(6, Math.max(3, decimalsFor(1 / view.pixelsPerSecond)));
  const reading = readingAt(track, timeBase.sampleRate, tool, hover, Math.round(time * timeBase.sampleRate));
  const side = hover.x > view.width - ROOM_NEEDED ? 'calc(-100% - 12px)' : '12px';

  return createPortal(
    <div
      className="tooltip sample-tooltip figures"
      role="tooltip"
      style={{ left: hover.clientX, top: hover.clientY, translate: `${side} 16px` }}
    >
      {timeBase.format === 'time' ? formatTime(time, decimals) : formatPosition(timeBase, time)}
      {reading && <span className="muted">{reading}</span>}
    </div>,
    document.body,
  );
}
