import type { FrameRange, Frames } from '#engine/quantities.ts';
import { clipsOutside, inOrder, shifted } from '../clips.ts';
import { spliceCurve } from '../curve.ts';
import { type Clip, type Draft, endOf, nextId, type Span, type Track } from '../document.ts';
import { ENVELOPE_GAIN } from '../mix-parameters.ts';
import { updateTracks } from './tracks.ts';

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
 * track's new clips, placed from zero. Markers belong to all tracks, and move only when all do.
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

  updateTracks(draft, span, (track) => {
    const added = clipsFor(track).map((clip) => ({
      ...shifted(clip, span.start),
      id: nextId(draft, 'clip'),
    }));
    return {
      clips: inOrder([...clipsOutside(draft, track.clips, span, growth), ...added]),
      channels: added.some(({ source }) => source.channelIds.length === 2) ? 2 : track.channels,
      envelope: growth === 0 ? track.envelope : spliceCurve(track.envelope, ENVELOPE_GAIN, lost, gained),
    };
  });
  const isEveryTrack = draft.tracks.length > 0 && draft.tracks.every(({ id }) => span.trackIds.includes(id));
  if (growth !== 0 && isEveryTrack) spliceMarkers(draft, lost, gained);
}

/** Nothing else moves. */
export function overwrite(draft: Draft, span: Span, clipsFor?: (track: Track) => readonly Clip[]): void {
  if (span.end > span.start) splice(draft, span, span.end - span.start, clipsFor);
}
