import { InputError } from '#engine/errors.ts';
import { tracksIn } from '#engine/project/document.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import type { Host } from '../host.ts';
import { expandPath } from '../storage/folders.ts';

/** Gives null if the job is cancelled. Of several selected tracks, the first is read. */
export async function readCycle(
  { jobs, session }: Host,
  { source }: ArgumentsOf<'readCycle'>,
): Promise<number[] | null> {
  const cycle = await jobs.run('Reading a wave', (job) => {
    if (source.kind === 'file') return job.run('cycleOfFile', { path: expandPath(source.path) });
    const { project, folder } = session;
    const input = { tracks: tracksIn(project, source.span).slice(0, 1), range: source.span };
    if (input.tracks.length === 0 || source.span.end === source.span.start)
      throw new InputError('Select some audio in the editor first');
    return job.run('cycleOfExcerpt', { sourceFolder: folder.sources, sampleRate: project.sampleRate, input });
  });
  return cycle ?? null;
}
