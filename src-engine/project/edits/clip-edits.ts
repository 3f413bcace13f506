import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { InputError } from '#engine/errors.ts';
import type { Frames } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { channelsToHold, clipsOutside, inOrder, shifted } from '../clips.ts';
import { type Clip, type Draft, endOf, type Project, rangeOf, type Span, type Track } from '../document.ts';
import { fadeLengths, withCrossfades, withFade } from '../fades.ts';
import { updateTrack } from './tracks.ts';

function findClip(project: Project, clipId: string): { track: Track; clip: Clip } {
  for (const track of project.tracks) {
    const clip = track.clips.find(({ id }) => id === clipId);
    if (clip) return { track, clip };
  }
  throw new InputError('That clip is no longer in the project');
}

export function updateClip(draft: Draft, clipId: string, change: (clip: Clip) => Clip): void {
  const { track, clip } = findClip(draft, clipId);
  updateTrack(draft, track.id, ({ clips }) => ({ clips: clips.with(clips.indexOf(clip), change(clip)) }));
}

function areNested(a: Clip, b: Clip): boolean {
  return Math.sign(a.start - b.start) * Math.sign(endOf(a) - endOf(b)) <= 0;
}

/**
 * Takes some clips off a track and lays others on it. Ends that overlap crossfade. Where one clip
 * lies wholly within another there is no end to fade from, so the one that was laid down wins,
 * unless the other is `spared`.
 */
function rearrange(
  draft: Draft,
  trackId: string,
  lifted: readonly Clip[],
  laid: readonly Clip[],
  spared: readonly Clip[] = [],
): void {
  updateTrack(draft, trackId, (track) => {
    const gone = new Set(lifted);
    let others = track.clips.filter((clip) => !gone.has(clip));
    for (const winner of laid) {
      others = others.flatMap((clip) =>
        areNested(clip, winner) && !spared.includes(clip)
          ? clipsOutside(draft, [clip], rangeOf(winner))
          : clip,
      );
    }
    return {
      clips: withCrossfades(inOrder([...others, ...laid]), [...lifted, ...laid].map(rangeOf)),
      channels: channelsToHold(laid, track),
    };
  });
}

/** The clips keep their places among themselves, so they stop together at time zero and at the outer tracks. */
export function moveClips(
  draft: Draft,
  clipIds: readonly string[],
  byFrames: Frames,
  byTracks: number,
): Span {
  const ids = new Set(clipIds);
  const { tracks } = draft;
  const lifted = tracks.map(({ clips }) => clips.filter(({ id }) => ids.has(id)));
  const rows = lifted.flatMap((clips, row) => (clips.length > 0 ? [row] : []));
  if (rows.length === 0) throw new InputError('That clip is no longer in the project');

  const start = Math.min(...rows.map((row) => lifted[row][0].start));
  const end = lifted.flat().reduce((last, clip) => Math.max(last, endOf(clip)), 0);
  const frames = Math.max(byFrames, -start);
  const down = clamp(byTracks, -rows[0], tracks.length - 1 - rows[rows.length - 1]);
  tracks.forEach(({ id }, row) => {
    const laid = (lifted[row - down] ?? []).map((clip) => shifted(clip, frames));
    if ((frames !== 0 || down !== 0) && laid.length + lifted[row].length > 0)
      rearrange(draft, id, lifted[row], laid);
  });
  return { start: start + frames, end: end + frames, trackIds: rows.map((row) => tracks[row + down].id) };
}

/** An edge goes as far as the source reaches, and its fade goes with it. */
export function trimClip(draft: Draft, clipId: string, edge: 'start' | 'end', to: Frames): void {
  const { track, clip } = findClip(draft, clipId);
  const { source } = clip;
  const sourceStart = clip.start - clip.offset;
  const sourceFrames =
    source.channelIds.length === 0
      ? Infinity
      : resampledLength(source.frames, source.sampleRate, draft.sampleRate);
  const start = edge === 'start' ? clamp(to, Math.max(0, sourceStart), endOf(clip) - 1) : clip.start;
  const end =
    edge === 'end' ? clamp(to, start + 1, Math.max(endOf(clip), sourceStart + sourceFrames)) : endOf(clip);

  const lengths = fadeLengths(clip);
  const movedSide = edge === 'start' ? 'fadeIn' : 'fadeOut';
  const trimmed = (['fadeIn', 'fadeOut'] as const)
    .filter((side) => side === movedSide || lengths[side] > end - start)
    .reduce<Clip>((faded, side) => withFade(faded, side, lengths[side], clip[side]?.isCrossfade), {
      ...clip,
      start,
      frames: end - start,
      offset: start - sourceStart,
    });
  // Splitting a crossfade leaves one clip within another, and both are meant to be heard.
  const spared = track.clips.filter((other) => areNested(other, clip));
  rearrange(draft, track.id, [clip], [trimmed], spared);
}
