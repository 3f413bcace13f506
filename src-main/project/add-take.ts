import { channelIdsOf } from '#engine/project/document.ts';
import { addAudio, type NewAudio } from '#engine/project/edits/add-audio.ts';
import { describeError } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { closeTake, forgetTake } from '../storage/takes.ts';

/** Never throws. A take that cannot be added keeps its note, and is added when the project next opens. */
export function addTake({ session, state }: Host, noted: NewAudio): void {
  const { sources } = session.folder;
  try {
    const take = closeTake(sources, noted);
    const isAdded = channelIdsOf(session.project.tracks).has(take.channelIds[0]);
    if (take.frames > 0 && !isAdded) session.change('Record', (draft) => addAudio(draft, take));
    session.folder.journal.sync();
    forgetTake(sources, take);
  } catch (error) {
    state.notify(
      'error',
      `${noted.name} is on the disk, and will be added when the project is next opened. ${describeError(error)}`,
    );
  }
}
