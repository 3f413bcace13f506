import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import { endOf, type Track } from '#engine/project/document.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';
import { formatSigned, formatTime } from '#renderer/app/text.ts';
import { decimalsFor } from '../ruler/ticks.ts';
import { timeAt, useView } from '../view.ts';
import { channelAt } from './lane-geometry.ts';
import { sampleAt, useTileVersion } from './tile-cache.ts';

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

function storedSample(track: Track, sampleRate: Hertz, channel: number, time: Seconds): number | undefined {
  const frame = Math.round(time * sampleRate);
  const clip = track.clips.findLast((each) => frame >= each.start && frame < endOf(each));
  if (!clip) return undefined;
  const { source } = clip;
  const sourceFrame = ((time * sampleRate - clip.start + clip.offset) * source.sampleRate) / sampleRate;
  return sampleAt({ id: source.channelIds[channel], frames: source.frames }, Math.round(sourceFrame));
}

export function SampleTooltip({
  track,
  sampleRate,
  hover,
}: {
  track: Track;
  sampleRate: Hertz;
  hover: Hover;
}): ReactNode {
  const view = useView();
  useTileVersion();
  const time = timeAt(view, hover.x);
  const channel = channelAt(hover.laneHeight, track.channels, hover.y);
  const sample = storedSample(track, sampleRate, channel, time);
  const decimals = Math.min(6, Math.max(3, decimalsFor(1 / view.pixelsPerSecond)));
  const side = hover.x > view.width - ROOM_NEEDED ? 'calc(-100% - 12px)' : '12px';

  return createPortal(
    <div
      className="tooltip sample-tooltip figures"
      role="tooltip"
      style={{ left: hover.clientX, top: hover.clientY, translate: `${side} 16px` }}
    >
      {formatTime(time, decimals)}
      {sample !== undefined && (
        <span className="muted">
          {track.channels === 2 && `${'LR'[channel]} `}
          {formatSigned(sample, 5)} ({formatSigned(gainToDecibels(Math.abs(sample)), 1)} dB)
        </span>
      )}
    </div>,
    document.body,
  );
}
