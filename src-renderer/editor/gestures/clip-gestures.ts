import type { PointerEvent } from 'react';
import { type Clip, endOf, rangeOf, type Track } from '#engine/project/document.ts';
import { fadeLengths } from '#engine/project/fades.ts';
import type { Frames } from '#engine/quantities.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';
import { liveEdits } from '../edit-selection.ts';
import { frameAt, selectedTracks, selectSpan, spanOfSelection } from '../selection.ts';
import { trackPositionAt } from '../tracks/track-layout.ts';
import { useView, xOf } from '../view.ts';
import { CLIP_TITLE_HEIGHT, FADE_HANDLE_SIZE } from '../waveform/lane-geometry.ts';
import { startSnapping, zeroCrossingNear } from './snap.ts';
import { startTimeDrag, timeUnder } from './time-drag.ts';

export interface ClipGrip {
  clip: Clip;
  part: 'title' | 'start' | 'end' | 'fadeIn' | 'fadeOut';
}

const EDGE_PIXELS = 6;

function xOfFrame(frame: Frames): number {
  return xOf(useView.getState(), frame / useHost.getState().project.sampleRate);
}

/** The left edges of a clip's fade handles, which stay inside it. A narrow clip has none. */
export function fadeHandles(clip: Clip): { part: 'fadeIn' | 'fadeOut'; x: number }[] {
  const [left, right] = [xOfFrame(clip.start), xOfFrame(endOf(clip))];
  if (right - left < 4 * FADE_HANDLE_SIZE) return [];
  const { fadeIn, fadeOut } = fadeLengths(clip);
  const inside = (frame: Frames): number =>
    Math.min(right - FADE_HANDLE_SIZE - 1, Math.max(left, xOfFrame(frame) - FADE_HANDLE_SIZE / 2));
  return [
    { part: 'fadeIn', x: inside(clip.start + fadeIn) },
    { part: 'fadeOut', x: inside(endOf(clip) - fadeOut) },
  ];
}

export function clipsAt(track: Track, x: number): Clip[] {
  return track.clips.filter((clip) => x >= xOfFrame(clip.start) && x <= xOfFrame(endOf(clip)));
}

/** Clips are held by their title bars, which leaves all of the waveform free for selecting. */
export function clipGripAt(track: Track, x: number, y: number): ClipGrip | undefined {
  const clips = clipsAt(track, x).toReversed();
  if (y > CLIP_TITLE_HEIGHT + FADE_HANDLE_SIZE + 3) return undefined;
  if (y > CLIP_TITLE_HEIGHT) {
    const handles = clips.flatMap((clip) => fadeHandles(clip).map((handle) => ({ clip, ...handle })));
    return handles.find((handle) => Math.abs(x - handle.x - FADE_HANDLE_SIZE / 2) <= FADE_HANDLE_SIZE);
  }
  for (const clip of clips) {
    const [left, right] = [xOfFrame(clip.start), xOfFrame(endOf(clip))];
    const reach = Math.min(EDGE_PIXELS, (right - left) / 3);
    if (x - left < reach) return { clip, part: 'start' };
    if (right - x < reach) return { clip, part: 'end' };
  }
  return clips.length > 0 ? { clip: clips[0], part: 'title' } : undefined;
}

/** A clip that is one of several wholly within the selection takes the others along. */
function startMoving(press: PointerEvent, track: Track, clip: Clip): void {
  const span = spanOfSelection();
  const selected = selectedTracks().flatMap(({ clips }) =>
    clips.filter((each) => each.start >= span.start && endOf(each) <= span.end),
  );
  const selectClip = (): void => selectSpan({ ...rangeOf(clip), trackIds: [track.id] });
  const clipIds = (selected.includes(clip) ? selected : [clip]).map(({ id }) => id);
  if (clipIds.length === 1) selectClip();

  const { sampleRate } = useHost.getState().project;
  const [send, snap] = [liveEdits(), startSnapping(clipIds)];
  const [pressed, row] = [timeUnder(press), Math.floor(trackPositionAt(press.clientY))];
  startTimeDrag(press, {
    onMove(time, event) {
      const moved = event.shiftKey ? 0 : time - pressed;
      const edges = [clip.start, endOf(clip)].map((frame) => frame / sampleRate + moved);
      const byFrames = moved === 0 ? 0 : frameAt(moved + snap(edges, event));
      send({
        type: 'moveClips',
        clipIds,
        byFrames,
        byTracks: Math.floor(trackPositionAt(event.clientY)) - row,
      });
    },
    onEnd: (hasMoved) => hasMoved || selectClip(),
  });
}

function startTrimming(press: PointerEvent, track: Track, clip: Clip, edge: 'start' | 'end'): void {
  const { project, settings } = useHost.getState();
  const [send, snap] = [liveEdits(), startSnapping([clip.id])];
  const grip = rangeOf(clip)[edge] / project.sampleRate - timeUnder(press);
  const trimTo = (time: number): void =>
    send({ type: 'trimClip', clipId: clip.id, edge, to: Math.max(0, frameAt(time)) });
  let last = 0;
  startTimeDrag(press, {
    onMove: (time, event) => trimTo((last = Math.max(0, time + grip + snap([time + grip], event)))),
    onEnd(hasMoved, { altKey }) {
      if (hasMoved && !altKey && settings.snapsTo.includes('zeroCrossings'))
        zeroCrossingNear(last, [track.id]).then(trimTo, showError);
    },
  });
}

function startFading(press: PointerEvent, clip: Clip, side: 'fadeIn' | 'fadeOut'): void {
  const send = liveEdits();
  const pressed = timeUnder(press);
  startTimeDrag(press, {
    onMove(time) {
      const frames = fadeLengths(clip)[side] + frameAt(side === 'fadeIn' ? time - pressed : pressed - time);
      send({ type: 'setFade', clipId: clip.id, side, frames: Math.max(0, frames) });
    },
  });
}

export function startClipDrag(press: PointerEvent, track: Track, { clip, part }: ClipGrip): void {
  if (part === 'title') startMoving(press, track, clip);
  else if (part === 'start' || part === 'end') startTrimming(press, track, clip, part);
  else startFading(press, clip, part);
}
