import { InputError } from '#engine/errors.ts';
import {
  type Project,
  type Span,
  type Track,
  type TrackContent,
  tracksIn,
} from '#engine/project/document.ts';
import { TrackReader } from '#engine/project/track-reader.ts';
import type { FrameRange, Hertz } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { withStore } from '../storage/file-sample-store.ts';

export interface Excerpt {
  tracks: readonly TrackContent[];
  range: FrameRange;
}

/** All that a worker needs to read a part of the project. */
export interface ExcerptRequest {
  sourceFolder: string;
  sampleRate: Hertz;
  input: Excerpt;
}

export function selectedExcerpt(
  project: Project,
  span: Span,
  refusal = 'Select some audio first',
): Excerpt & { tracks: Track[] } {
  const tracks = tracksIn(project, span);
  if (tracks.length === 0 || span.end === span.start) throw new InputError(refusal);
  return { tracks, range: span };
}

/** The audio can be read until `read` has finished. */
export function withExcerpt<Result>(
  { sourceFolder, sampleRate, input }: ExcerptRequest,
  read: (audio: Audio) => Result | Promise<Result>,
): Promise<Result> {
  return withStore(sourceFolder, (store) =>
    read(new TrackReader(store, sampleRate).audioOf(input.tracks, input.range)),
  );
}
