import type { Frames, Hertz } from '#engine/quantities.ts';
import { endOf, type Project } from '../document.ts';

/** Moves every time to the nearest frame of the new rate. Sources keep their own rates. */
export function setSampleRate(project: Project, sampleRate: Hertz): void {
  const scale = (frames: Frames): Frames => Math.round((frames * sampleRate) / project.sampleRate);
  for (const clip of project.tracks.flatMap((track) => track.clips)) {
    // Both edges are rounded, rather than the length, so that clips which touched still touch.
    const start = scale(clip.start);
    clip.frames = Math.max(1, scale(endOf(clip)) - start);
    clip.offset = Math.max(0, start - scale(clip.start - clip.offset));
    clip.start = start;
  }
  for (const marker of project.markers) {
    const start = scale(marker.start);
    marker.frames = scale(endOf(marker)) - start;
    marker.start = start;
  }
  project.sampleRate = sampleRate;
}
