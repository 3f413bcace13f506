import { InputError } from '#engine/errors.ts';
import type { Draft, Project, Source, Span, Track } from '#engine/project/document.ts';
import type { Host } from '../host.ts';
import type { Rendering } from '../jobs/render-task.ts';
import { removeSources } from '../storage/source-files.ts';

/** A change that needs audio to be rendered first. */
export interface AudioChange {
  /** The tracks whose audio it replaces. */
  tracks: readonly Track[];
  renderings: Rendering[];
  /** Gets a source for each rendering. */
  place(draft: Draft, sources: Source[]): Span | void;
}

function isUntouched(before: Project, now: Project, tracks: readonly Track[]): boolean {
  const isSame = ({ id, clips }: Track): boolean =>
    now.tracks.find((track) => track.id === id)?.clips === clips;
  return before.sampleRate === now.sampleRate && tracks.every(isSame);
}

/** Gives undefined if the job is cancelled. The new audio is removed again unless `consume` succeeds. */
export function renderAudio<Result>(
  { jobs, session, state }: Host,
  label: string,
  plan: (project: Project) => AudioChange,
  consume: (change: AudioChange, sources: Source[]) => Result,
): Promise<Result | undefined> {
  return jobs.run(label, async (job) => {
    const { project, folder } = session;
    const change = plan(project);
    const { sources, warnings } = await job.run('render', {
      sourceFolder: folder.sources,
      sampleRate: project.sampleRate,
      renderings: change.renderings,
    });
    try {
      job.signal.throwIfAborted();
      if (!isUntouched(project, session.project, change.tracks))
        throw new InputError(`${label} was dropped, because its tracks were edited while it ran`);
      for (const warning of warnings) state.notify('warning', `${label}: ${warning}`);
      return consume(change, sources);
    } catch (error) {
      removeSources(folder.sources, sources);
      throw error;
    }
  });
}

/** One job, and then one undo step. */
export async function changeAudio(
  host: Host,
  label: string,
  plan: (project: Project) => AudioChange,
): Promise<Span | null> {
  const selection = await renderAudio(host, label, plan, (change, sources) =>
    host.session.change(label, (draft) => change.place(draft, sources)),
  );
  return selection ?? null;
}
