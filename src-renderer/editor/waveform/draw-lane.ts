import { channelIdOf } from '#engine/project/clips.ts';
import { type Clip, endOf, type Track } from '#engine/project/document.ts';
import { envelopeGainAt } from '#engine/project/envelope.ts';
import { clipGainAt } from '#engine/project/fades.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { formatChange } from '#renderer/app/text.ts';
import { hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import { drawClipNotes } from '#renderer/notes/draw-clip-notes.ts';
import type { Stroke } from '../gestures/pencil-gesture.ts';
import type { Tick } from '../ruler/ticks.ts';
import { drawSpectrogram } from '../spectra/draw-spectrogram.ts';
import { type View, xOf } from '../view.ts';
import { drawEnvelope, drawFades, drawStroke, type Placement } from './draw-overlays.ts';
import { drawWaveform, type Stretch } from './draw-waveform.ts';
import { channelBands, CLIP_TITLE_HEIGHT } from './lane-geometry.ts';

export interface LaneScene {
  track: Pick<Track, 'channels' | 'clips' | 'colour' | 'envelope' | 'spectrogram'>;
  sampleRate: Hertz;
  view: View;
  ticks: Tick[];
  amplitudeZoom: number;
  showsEnvelope: boolean;
  /** Its sources are still being written. */
  isGrowing: boolean;
  missingChannelIds: readonly string[];
  stroke: Stroke | null;
}

const BODY_OPACITY = 0.1;
const MIN_WIDTH_FOR_NAME = 24;

export function lacksAudio({ source }: Clip, missingChannelIds: readonly string[]): boolean {
  return source.channelIds.some((id) => missingChannelIds.includes(id));
}

function drawAudio(
  surface: Surface,
  scene: LaneScene,
  { frameAt, pixelsPerFrame }: Placement,
  clip: Clip,
  left: number,
  right: number,
): void {
  const { context, height, ratio, palette } = surface;
  const { track, sampleRate } = scene;
  const { source } = clip;
  const sourceFramesPerFrame = source.sampleRate / sampleRate;
  const isLevel = !clip.fadeIn && !clip.fadeOut && track.envelope.length === 0;
  const gainOf = (frame: Frames): number =>
    clipGainAt(clip, frame) * envelopeGainAt(track.envelope, frame) * scene.amplitudeZoom;
  const levelGain = gainOf(clip.start);

  channelBands(height / ratio, track.channels).forEach((band, channel) => {
    const id = channelIdOf(clip, channel);
    const centre = Math.round(band.centre * ratio);
    context.fillStyle = palette(id ? 'grid' : `track-${track.colour}`);
    context.fillRect(left, centre, right - left, hairline(surface));
    context.fillStyle = palette('grid');
    if (channel > 0) context.fillRect(left, Math.round(band.top * ratio), right - left, hairline(surface));
    if (!id) return;
    const stretch: Stretch = {
      channel: { id, frames: source.frames, isGrowing: scene.isGrowing },
      left,
      right,
      originFrame: (frameAt(0) - clip.start + clip.offset) * sourceFramesPerFrame,
      framesPerPixel: sourceFramesPerFrame / pixelsPerFrame,
      centre,
      reach: band.reach * ratio,
      colour: palette(`track-${track.colour}`),
      gainAt: isLevel ? () => levelGain : (x) => gainOf(frameAt(x)),
    };
    if (track.spectrogram)
      drawSpectrogram(surface, stretch, band, {
        settings: track.spectrogram,
        sampleRate: source.sampleRate,
        topHertz: sampleRate / 2,
      });
    else drawWaveform(surface, stretch);
  });
}

function drawClip(surface: Surface, scene: LaneScene, placement: Placement, clip: Clip): void {
  const { context, width, height, ratio, palette } = surface;
  const [from, to] = [clip.start, endOf(clip)].map((frame) => Math.round(placement.xOf(frame)));
  const [left, right] = [Math.max(0, from), Math.min(width, Math.max(to, from + 1))];
  if (right <= left) return;

  const isMissing = lacksAudio(clip, scene.missingChannelIds);
  const line = hairline(surface);
  const titleHeight = Math.round(CLIP_TITLE_HEIGHT * ratio);
  const isWide = right - left > 4 * line;
  // Clipping is costly, and thousands of slivers have nothing that would reach outside them.
  const needsClipping = isWide || placement.pixelsPerFrame > 1;
  if (needsClipping) {
    context.save();
    context.beginPath();
    context.rect(left, 0, right - left, height);
    context.clip();
  }

  context.fillStyle = palette(isMissing ? 'danger' : `track-${scene.track.colour}`);
  context.fillRect(left, 0, right - left, titleHeight);
  context.globalAlpha = BODY_OPACITY;
  context.fillRect(left, titleHeight, right - left, height);
  context.globalAlpha = 1;
  if (clip.source.midi)
    drawClipNotes(surface, placement, clip, scene.sampleRate, palette(`track-${scene.track.colour}`));
  else drawAudio(surface, scene, placement, clip, left, right);

  if (isWide) {
    drawFades(surface, placement, clip);
    context.fillStyle = palette('surface-sunken');
    for (const edge of [from, to - line])
      context.fillRect(edge, 0, line, edge === from ? titleHeight : height);
  }
  if (right - left > MIN_WIDTH_FOR_NAME * ratio) {
    const gain = clip.gainDb === 0 ? '' : `   ${formatChange(clip.gainDb, 1)} dB`;
    context.fillStyle = palette('on-track');
    context.fillText(
      `${isMissing ? 'Missing audio: ' : ''}${clip.name}${gain}`,
      left + 6 * ratio,
      titleHeight - 5 * ratio,
    );
  }
  if (needsClipping) context.restore();
}

export function drawLane(surface: Surface, scene: LaneScene): void {
  const { context, width, height, ratio, palette } = surface;
  const { view, track } = scene;
  context.fillStyle = palette('grid');
  for (const { time, label } of scene.ticks) {
    if (label) context.fillRect(Math.round(xOf(view, time) * ratio), 0, hairline(surface), height);
  }

  const pixelsPerFrame = (view.pixelsPerSecond * ratio) / scene.sampleRate;
  // Columns keep to a grid that is fixed to the timeline, or the waveform would shimmer as it scrolls.
  const scrolled = Math.round(view.start * view.pixelsPerSecond * ratio);
  const placement: Placement = {
    pixelsPerFrame,
    xOf: (frame) => frame * pixelsPerFrame - scrolled,
    frameAt: (x) => (x + scrolled) / pixelsPerFrame,
  };
  const [first, last] = [placement.frameAt(-1), placement.frameAt(width)];
  setFont(surface, 10.5, 600);
  for (const clip of track.clips)
    if (clip.start <= last && endOf(clip) >= first) drawClip(surface, scene, placement, clip);

  if (scene.showsEnvelope || track.envelope.length > 0)
    drawEnvelope(surface, placement, track.envelope, scene.showsEnvelope);
  if (scene.stroke) drawStroke(surface, placement, scene.stroke, track.channels, scene.amplitudeZoom);
}
