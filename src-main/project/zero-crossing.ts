import { tracksIn } from '#engine/project/document.ts';
import { nearestZeroCrossing } from '#engine/project/zero-crossing.ts';
import type { Frames } from '#engine/quantities.ts';
import { withExcerpt } from '../jobs/excerpt.ts';
import type { Session } from './session.ts';

/** It reads a few milliseconds of each track, which is quicker than starting a worker. */
export function findZeroCrossing(
  { project, folder }: Session,
  trackIds: readonly string[],
  near: Frames,
): Promise<Frames> {
  const input = { tracks: tracksIn(project, { trackIds }), range: { start: 0, end: Infinity } };
  return withExcerpt({ sourceFolder: folder.sources, sampleRate: project.sampleRate, input }, (audio) =>
    nearestZeroCrossing(audio, near),
  );
}
