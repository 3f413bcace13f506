import { type Project, type Source, type Span, tracksIn } from '#engine/project/document.ts';
import { withOnly } from '#engine/project/routing.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import type { TimeRange } from '../api/state.ts';
import type { Host } from '../host.ts';
import { removeSources } from '../storage/source-files.ts';
import { type AudioChange, renderAudio } from './new-audio.ts';

const PREVIEW: Seconds = 8;

/** Plays the beginning of the result on its own, and changes nothing. */
export async function previewChange(
  host: Host,
  label: string,
  selection: Span,
  plan: (project: Project, maxFrames: Frames) => AudioChange,
): Promise<void> {
  const { session } = host;
  const { sampleRate } = session.project;
  const rendered = await renderAudio(
    host,
    `Preview of ${label}`,
    (project) => plan(project, PREVIEW * sampleRate),
    (change, sources) => {
      const draft = { ...session.project };
      const span = change.place(draft, sources) ?? selection;
      const start = Math.min(...change.renderings.map(({ input }) => input.range.start));
      const frames = Math.max(...sources.map((source) => source.frames));
      return {
        project: withOnly(draft, tracksIn(draft, span)),
        start,
        frames,
        sources,
        folder: session.folder.sources,
      };
    },
  );
  if (!rendered) return;

  const { project, start, frames, sources, folder } = rendered;
  await previewUntilStopped(
    host,
    project,
    { start: start / sampleRate, end: (start + frames) / sampleRate },
    folder,
    sources,
  );
}

/** Returns as it begins to play. The sources that were made for it are removed when it ends. */
export async function previewUntilStopped(
  { state, transport }: Host,
  project: Project,
  { start, end }: TimeRange,
  folder: string,
  sources: readonly Source[],
): Promise<void> {
  try {
    await transport.preview(project, start, end);
  } finally {
    const removal = state
      .until(({ preview }) => preview !== project)
      .then(() => removeSources(folder, sources));
    // What Windows still holds open is removed with the rest of the unused audio.
    removal.catch(() => undefined);
  }
}
