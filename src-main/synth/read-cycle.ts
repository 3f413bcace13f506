import type { ArgumentsOf } from '../api/commands.ts';
import type { Host } from '../host.ts';
import { selectedExcerpt } from '../jobs/excerpt.ts';
import { expandPath } from '../storage/folders.ts';

/** Gives null if the job is cancelled. Of several selected tracks, the first is read. */
export async function readCycle(
  { jobs, session }: Host,
  { source }: ArgumentsOf<'readCycle'>,
): Promise<number[] | null> {
  const cycle = await jobs.run('Reading a wave', (job) => {
    if (source.kind === 'file') return job.run('cycleOfFile', { path: expandPath(source.path) });
    const { project, folder } = session;
    const { tracks, range } = selectedExcerpt(project, source.span, 'Select some audio in the editor first');
    const input = { tracks: tracks.slice(0, 1), range };
    return job.run('cycleOfExcerpt', { sourceFolder: folder.sources, sampleRate: project.sampleRate, input });
  });
  return cycle ?? null;
}
