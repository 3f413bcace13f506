import { InputError } from '#engine/errors.ts';
import { MAX_CLIPS } from '#engine/limits.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { clipsWithin, shifted } from '../clips.ts';
import { type Draft, type Project, type Span, type Track, tracksIn } from '../document.ts';
import { rescaleClip, rescaler } from './sample-rate.ts';
import { overwrite, splice } from './splice.ts';
import { addTrack } from './tracks.ts';

/** It holds clips and no samples, so a copy costs the same however long it is. */
export interface Clipboard {
  sampleRate: Hertz;
  frames: Frames;
  tracks: Pick<Track, 'name' | 'channels' | 'clips' | 'instrument'>[];
}

export interface PasteOptions {
  /** An insertion takes the place of the selection, and moves what follows it. */
  mode: 'insert' | 'overwrite';
  times: number;
}

export function copySpan(project: Project, span: Span): Clipboard | null {
  const tracks = tracksIn(project, span).map(({ name, channels, clips, instrument }) => ({
    name,
    channels,
    instrument,
    clips: clipsWithin(clips, span).map((clip) => shifted(clip, -span.start)),
  }));
  return tracks.length > 0 && span.end > span.start
    ? { sampleRate: project.sampleRate, frames: span.end - span.start, tracks }
    : null;
}

/** Copied tracks go to the selected ones in order, and start over if those are more. The rest get new tracks. */
export function paste(draft: Draft, clipboard: Clipboard, span: Span, { mode, times }: PasteOptions): Span {
  const scale = rescaler(clipboard.sampleRate, draft.sampleRate);
  const length = Math.max(1, scale(clipboard.frames));
  const selected = tracksIn(draft, span);
  const clipCounts = Array.from(
    { length: Math.max(selected.length, clipboard.tracks.length) },
    (_, row) => clipboard.tracks[row % clipboard.tracks.length].clips.length,
  );
  if (times * clipCounts.reduce((sum, count) => sum + count) > MAX_CLIPS)
    throw new InputError(`A project holds ${MAX_CLIPS} clips at most`);

  const added = clipboard.tracks
    .slice(selected.length)
    .map(({ name, channels, instrument }) => addTrack(draft, { name, channels, instrument }));
  const trackIds = [...selected, ...added].map(({ id }) => id);
  const clipsFor = ({ id }: Track): Track['clips'] => {
    const once = clipboard.tracks[trackIds.indexOf(id) % clipboard.tracks.length].clips.map((clip) =>
      rescaleClip(clip, scale),
    );
    return Array.from({ length: times }, (_, repeat) =>
      once.map((clip) => shifted(clip, repeat * length)),
    ).flat();
  };

  const pasted = { start: span.start, end: span.start + times * length, trackIds };
  if (mode === 'insert') splice(draft, { ...span, trackIds }, times * length, clipsFor);
  else overwrite(draft, pasted, clipsFor);
  return pasted;
}
