import { overlaps } from '#engine/project/clips.ts';
import type { Draft, Source, Track } from '#engine/project/document.ts';
import { clipsOfSource } from '#engine/project/edits/add-audio.ts';
import { splice } from '#engine/project/edits/splice.ts';
import type { Excerpt } from '../jobs/excerpt.ts';

export interface Target extends Excerpt {
  tracks: Track[];
}

/** The new clips keep the name of what they replace. */
export function replaceAudio(
  draft: Draft,
  { tracks, range }: Target,
  source: Source,
  name?: string,
  place: typeof splice = splice,
): void {
  const channelIds = [...source.channelIds];
  const parts = new Map(
    tracks.map(({ id, channels }) => [id, { ...source, channelIds: channelIds.splice(0, channels) }]),
  );
  place(draft, { ...range, trackIds: [...parts.keys()] }, source.frames, (track) => {
    const replaced = track.clips.find((clip) => overlaps(clip, range) && clip.source.channelIds.length > 0);
    return clipsOfSource(draft, name ?? replaced?.name ?? track.name, parts.get(track.id)!, 0);
  });
}
