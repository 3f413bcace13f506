import type { FrameRange, Frames, Hertz } from '#engine/quantities.ts';
import { type Clip, type Draft, endOf, nextId, type Source, type TrackContent } from './document.ts';

export function plainClip(id: string, name: string, source: Source, { start, end }: FrameRange): Clip {
  return { id, name, source, start, offset: 0, frames: end - start, gainDb: 0, fadeIn: null, fadeOut: null };
}

export function silentSource(sampleRate: Hertz, frames: Frames): Source {
  return { channelIds: [], sampleRate, frames };
}

/** The stored channel that a clip plays on a channel of its track. */
export function channelIdOf({ source: { channelIds } }: Clip, channel: number): string | undefined {
  return channelIds.at(Math.min(channel, channelIds.length - 1));
}

/** A mono track becomes stereo to take stereo audio, or notes, since instruments are stereo. */
export function channelsToHold(clips: readonly Clip[], { channels }: TrackContent): 1 | 2 {
  return clips.some(({ source }) => source.channelIds.length === 2 || source.midi) ? 2 : channels;
}

export function overlaps(clip: Clip, { start, end }: FrameRange): boolean {
  return clip.start < end && endOf(clip) > start && end > start;
}

export function inOrder(clips: readonly Clip[]): Clip[] {
  return clips.toSorted((a, b) => a.start - b.start || a.frames - b.frames);
}

export function shifted(clip: Clip, frames: Frames): Clip {
  return frames === 0 ? clip : { ...clip, start: clip.start + frames };
}

/** The part of a clip within a range that it overlaps. It sounds exactly as it did. */
export function partOf(clip: Clip, range: FrameRange): Clip {
  const start = Math.max(clip.start, range.start);
  const frames = Math.min(endOf(clip), range.end) - start;
  if (frames === clip.frames) return clip;
  const offset = clip.offset + start - clip.start;
  const fadeIn = clip.fadeIn && clip.fadeIn.end > offset ? clip.fadeIn : null;
  const fadeOut = clip.fadeOut && clip.fadeOut.start < offset + frames ? clip.fadeOut : null;
  return { ...clip, start, frames, offset, fadeIn, fadeOut };
}

export function clipsWithin(clips: readonly Clip[], range: FrameRange): Clip[] {
  return inOrder(clips.filter((clip) => overlaps(clip, range)).map((clip) => partOf(clip, range)));
}

/** What lies on either side of a range, with what follows it moved by `shift`. An empty range splits. */
export function clipsOutside(
  draft: Draft,
  clips: readonly Clip[],
  { start, end }: FrameRange,
  shift: Frames = 0,
): Clip[] {
  const outside: Clip[] = [];
  for (const clip of clips) {
    const hasHead = clip.start < start;
    if (hasHead) outside.push(partOf(clip, { start: 0, end: start }));
    if (endOf(clip) <= end) continue;
    const tail = shifted(partOf(clip, { start: end, end: Infinity }), shift);
    outside.push(hasHead ? { ...tail, id: nextId(draft, 'clip') } : tail);
  }
  return inOrder(outside);
}

/** From the first sample to the last that any of the clips has within `range`. */
export function coveredRange(clips: readonly Clip[], range: FrameRange): FrameRange | null {
  const parts = clipsWithin(clips, range);
  if (parts.length === 0) return null;
  return { start: parts[0].start, end: parts.reduce((end, part) => Math.max(end, endOf(part)), 0) };
}
