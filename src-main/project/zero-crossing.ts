import { tracksIn } from '#engine/project/document.ts';
import { TrackReader } from '#engine/project/track-reader.ts';
import { nearestZeroCrossing } from '#engine/project/zero-crossing.ts';
import type { Frames } from '#engine/quantities.ts';
import { FileSampleStore } from '../storage/file-sample-store.ts';
import type { Session } from './session.ts';

/** It reads a few milliseconds of each track, which is quicker than starting a worker. */
export function findZeroCrossing(
  { project, folder }: Session,
  trackIds: readonly string[],
  near: Frames,
): Frames {
  const store = new FileSampleStore(folder.sources);
  try {
    const audio = new TrackReader(store, project.sampleRate).audioOf(tracksIn(project, { trackIds }), {
      start: 0,
      end: Infinity,
    });
    return nearestZeroCrossing(audio, near);
  } finally {
    store.close();
  }
}
