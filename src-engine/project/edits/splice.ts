import type { FrameRange, Frames } from '#engine/quantities.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { MASTER_ID } from '../automation.ts';
import { channelsToHold, clipsOutside, inOrder, shifted } from '../clips.ts';
import { type Curve, curveValueAt, retimeCurve, spliceCurve, withPoint } from '../curve.ts';
import { type Clip, type Draft, endOf, nextId, type Span, type Track } from '../document.ts';
import { retimeMarkers } from './markers.ts';
import { type Reshape, reshapedCurves, reshapedLanes } from './strips.ts';
import { findTrack, updateTracks } from './tracks.ts';

function isOnEveryTrack({ tracks }: Draft, { trackIds }: Span): boolean {
  return tracks.length > 0 && tracks.every(({ id }) => trackIds.includes(id));
}

/** A marker moves with the audio after it, and goes when all of the audio around it does. */
function spliceMarkers(draft: Draft, { start, end }: FrameRange, frames: Frames): void {
  const moved = (frame: Frames): Frames =>
    frame < end ? Math.min(frame, start) : frame - end + start + frames;
  draft.markers = draft.markers.flatMap((marker) => {
    const isRegion = marker.frames > 0;
    if (isRegion ? endOf(marker) <= start : marker.start < start) return [marker];
    const isGone = isRegion
      ? marker.start >= start && endOf(marker) <= end
      : marker.start > start && marker.start < end;
    return isGone
      ? []
      : [{ ...marker, start: moved(marker.start), frames: moved(endOf(marker)) - moved(marker.start) }];
  });
}

/**
 * Puts `frames` of new time in the place of a span, and moves what follows to fit. `clipsFor` gives a
 * track's new clips, placed from zero. Markers and the master's lanes move only when all tracks do.
 */
export function splice(
  draft: Draft,
  span: Span,
  frames: Frames,
  clipsFor: (track: Track) => readonly Clip[] = () => [],
): void {
  const growth = frames - (span.end - span.start);
  // As much of the old time as there is room for keeps its envelope and markers.
  const lost = { start: Math.min(span.end, span.start + frames), end: span.end };
  const gained = Math.max(0, growth);
  const reshape: Reshape = (curve, parameter) => spliceCurve(curve, parameter, lost, gained);

  updateTracks(draft, span, (track) => {
    const added = clipsFor(track).map((clip) => ({
      ...shifted(clip, span.start),
      id: nextId(draft, 'clip'),
    }));
    return {
      clips: inOrder([...clipsOutside(draft, track.clips, span, growth), ...added]),
      channels: channelsToHold(added, track),
      ...(growth !== 0 && reshapedCurves(track, reshape)),
    };
  });
  if (growth === 0 || !isOnEveryTrack(draft, span)) return;
  spliceMarkers(draft, lost, gained);
  draft.master = reshapedLanes(MASTER_ID, draft.master, reshape);
}

/** A splice for new audio that is the old at another pace: markers and envelopes within it keep their share. */
export const stretch: typeof splice = (draft, span, frames, clipsFor) => {
  const { start, end } = span;
  const before = { ...draft };
  splice(draft, span, frames, clipsFor);
  if (frames === 0 || frames === end - start) return;

  const move = (frame: Frames): Frames => {
    if (frame >= end) return frame - end + start + frames;
    return frame <= start ? frame : start + Math.round(((frame - start) * frames) / (end - start));
  };
  const pinned = (curve: Curve, parameter: NumberParameter, frame: Frames): Curve =>
    curve.length > 0 ? withPoint(curve, { frame, value: curveValueAt(curve, parameter, frame) }) : curve;
  const reshape: Reshape = (curve, parameter) =>
    retimeCurve(pinned(pinned(curve, parameter, start), parameter, end), move);
  updateTracks(draft, span, ({ id }) => reshapedCurves(findTrack(before, id), reshape));
  if (!isOnEveryTrack(draft, span)) return;
  draft.markers = retimeMarkers(before.markers, move);
  draft.master = reshapedLanes(MASTER_ID, before.master, reshape);
};

/** Nothing else moves. */
export function overwrite(draft: Draft, span: Span, clipsFor?: (track: Track) => readonly Clip[]): void {
  if (span.end > span.start) splice(draft, span, span.end - span.start, clipsFor);
}
