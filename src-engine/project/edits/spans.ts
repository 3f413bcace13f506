import type { FrameRange, Frames } from '#engine/quantities.ts';
import {
  clipsOutside,
  clipsWithin,
  coveredRange,
  overlaps,
  partOf,
  plainClip,
  shifted,
  silentSource,
} from '../clips.ts';
import {
  type Clip,
  type Draft,
  endOf,
  nextId,
  rangeOf,
  type Span,
  type Track,
  tracksEnd,
  tracksIn,
} from '../document.ts';
import { overwrite, splice } from './splice.ts';
import { addTrack, indexAfter, updateTracks } from './tracks.ts';

/** Edits of a selection. Those that return a span give what is selected afterwards. */

export function deleteSpan(draft: Draft, span: Span, closesGap: boolean): Span {
  if (!closesGap) overwrite(draft, span);
  else if (span.end > span.start) splice(draft, span, 0);
  return closesGap ? { ...span, end: span.start } : span;
}

function silentClip(draft: Draft, range: FrameRange): Clip {
  return plainClip('', 'Silence', silentSource(draft.sampleRate, range.end - range.start), range);
}

/** Tracks keep their length, which deleting their ends would not do. */
export function silenceSpan(draft: Draft, span: Span): void {
  overwrite(draft, span, ({ clips }) => {
    const covered = coveredRange(clips, span);
    return covered ? [shifted(silentClip(draft, covered), -span.start)] : [];
  });
}

export function trimToSpan(draft: Draft, span: Span): void {
  if (span.end > span.start) updateTracks(draft, span, ({ clips }) => ({ clips: clipsWithin(clips, span) }));
}

export function splitAtSpan(draft: Draft, span: Span): void {
  for (const at of [span.start, span.end]) {
    updateTracks(draft, span, ({ clips }) => ({ clips: clipsOutside(draft, clips, { start: at, end: at }) }));
  }
}

export function duplicateSpan(draft: Draft, span: Span): Span {
  const range = span.end > span.start ? span : { start: 0, end: Infinity };
  const index = indexAfter(draft, span);
  const copies = tracksIn(draft, span).map((track, number) => {
    const clips = clipsWithin(track.clips, range).map((clip) => ({ ...clip, id: nextId(draft, 'clip') }));
    return addTrack(draft, { ...track, name: `${track.name.slice(0, 990)} copy`, clips }, index + number);
  });
  return { ...span, trackIds: copies.map(({ id }) => id) };
}

/** Leaves a gap, and covers what lay at the new place. */
export function moveSpan(draft: Draft, span: Span, to: Frames): Span {
  const lifted = new Map(tracksIn(draft, span).map(({ id, clips }) => [id, clipsWithin(clips, span)]));
  const target = { ...span, start: to, end: to + span.end - span.start };
  overwrite(draft, span);
  overwrite(draft, target, ({ id }) => lifted.get(id)!.map((clip) => shifted(clip, -span.start)));
  return target;
}

/** Cuts tracks off, or fills them up with silence. */
export function setLength(draft: Draft, trackIds: readonly string[], frames: Frames): void {
  for (const track of tracksIn(draft, { trackIds })) {
    const kept = clipsWithin(track.clips, { start: 0, end: frames });
    const start = tracksEnd([{ clips: kept }]);
    const padding =
      start < frames ? [{ ...silentClip(draft, { start, end: frames }), id: nextId(draft, 'clip') }] : [];
    updateTracks(draft, { trackIds: [track.id] }, () => ({ clips: [...kept, ...padding] }));
  }
}

function soundOf({ source, start, offset, frames, gainDb, fadeIn, fadeOut }: Clip): string {
  return JSON.stringify([
    source.channelIds,
    source.channelIds.length > 0 && [offset, gainDb, fadeIn, fadeOut],
    start,
    frames,
  ]);
}

/** The clip that splitting would turn into these two, if there is one. */
function healed(left: Clip, right: Clip): Clip | undefined {
  const isSameMusic =
    left.source.midi === right.source.midi &&
    (!left.source.midi || left.offset + left.frames === right.offset);
  if (endOf(left) !== right.start || !isSameMusic) return undefined;
  const whole = { ...left, frames: left.frames + right.frames, fadeOut: right.fadeOut };
  return [left, right].every((half) => soundOf(partOf(whole, rangeOf(half))) === soundOf(half))
    ? whole
    : undefined;
}

/** Joins the clips of a span that need no new audio for it. */
export function healSplits(draft: Draft, span: Span): void {
  updateTracks(draft, span, (track) => {
    const clips: Clip[] = [];
    for (const clip of track.clips) {
      const left = clips.at(-1);
      const whole = left && overlaps(left, span) && overlaps(clip, span) && healed(left, clip);
      if (whole) clips[clips.length - 1] = whole;
      else clips.push(clip);
    }
    return { clips };
  });
}

/** All of the clips that a span touches, if they are several. */
export function rangeToJoin({ clips }: Track, span: FrameRange): FrameRange | null {
  const touched = clips.filter((clip) => overlaps(clip, span));
  return touched.length > 1 ? coveredRange(touched, { start: 0, end: Infinity }) : null;
}
