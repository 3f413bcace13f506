import { type Clip, endOf, type Track } from '#engine/project/document.ts';
import type { Hertz } from '#engine/quantities.ts';
import { hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import type { Tick } from '../ruler/ticks.ts';
import { type View, xOf } from '../view.ts';
import { drawWaveform } from './draw-waveform.ts';
import { channelBands, CLIP_TITLE_HEIGHT } from './lane-geometry.ts';

export interface LaneScene {
  track: Pick<Track, 'channels' | 'clips' | 'colour'>;
  sampleRate: Hertz;
  view: View;
  ticks: Tick[];
}

const BODY_OPACITY = 0.1;
const MIN_WIDTH_FOR_NAME = 24;

function drawClip(surface: Surface, { track, sampleRate, view }: LaneScene, clip: Clip): void {
  const { context, width, height, ratio, palette } = surface;
  const pixelsPerFrame = (view.pixelsPerSecond * ratio) / sampleRate;
  // Columns keep to a grid that is fixed to the timeline, or the waveform would shimmer as it scrolls.
  const scrolled = Math.round(view.start * view.pixelsPerSecond * ratio);
  const [from, to] = [clip.start, endOf(clip)].map((frame) => Math.round(frame * pixelsPerFrame) - scrolled);
  const [left, right] = [Math.max(0, from), Math.min(width, Math.max(to, from + 1))];
  if (right <= left) return;

  const colour = palette(`track-${track.colour}`);
  const line = hairline(surface);
  const titleHeight = Math.round(CLIP_TITLE_HEIGHT * ratio);
  context.save();
  context.beginPath();
  context.rect(left, 0, right - left, height);
  context.clip();

  context.fillStyle = colour;
  context.fillRect(left, 0, right - left, titleHeight);
  context.globalAlpha = BODY_OPACITY;
  context.fillRect(left, titleHeight, right - left, height);
  context.globalAlpha = 1;

  const { source } = clip;
  const sourceFramesPerFrame = source.sampleRate / sampleRate;
  channelBands(height / ratio, track.channels).forEach((band, channel) => {
    const centre = Math.round(band.centre * ratio);
    context.fillStyle = palette('grid');
    context.fillRect(left, centre, right - left, line);
    drawWaveform(surface, {
      channel: { id: source.channelIds[channel], frames: source.frames },
      left,
      right,
      originFrame: (scrolled / pixelsPerFrame - clip.start + clip.offset) * sourceFramesPerFrame,
      framesPerPixel: sourceFramesPerFrame / pixelsPerFrame,
      centre,
      reach: band.reach * ratio,
      colour,
      gainAt: () => 1,
    });
  });

  context.fillStyle = palette('surface-sunken');
  if (right - left > 4 * line) context.fillRect(to - line, 0, line, height);
  context.fillStyle = palette('on-track');
  if (right - left > MIN_WIDTH_FOR_NAME * ratio)
    context.fillText(clip.name, left + 6 * ratio, titleHeight - 5 * ratio);
  context.restore();
}

export function drawLane(surface: Surface, scene: LaneScene): void {
  const { context, height, ratio, palette } = surface;
  context.fillStyle = palette('grid');
  for (const { time, label } of scene.ticks) {
    if (label) context.fillRect(Math.round(xOf(scene.view, time) * ratio), 0, hairline(surface), height);
  }
  setFont(surface, 10.5, 600);
  for (const clip of scene.track.clips) drawClip(surface, scene, clip);
}
