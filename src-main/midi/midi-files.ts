import { parse } from 'node:path';
import { InputError } from '#engine/errors.ts';
import { isMidiFileName } from '#engine/formats/file-names.ts';
import { writeMidiFile } from '#engine/formats/midi/write-midi-file.ts';
import { tracksEnd, tracksIn } from '#engine/project/document.ts';
import { addSong } from '#engine/project/edits/songs.ts';
import { holdsNotes, messagesOfClips } from '#engine/project/midi-clips.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import { namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { replaceFile } from '../storage/replace-file.ts';
import { savePathOf } from '../storage/save-path.ts';
import { readSong } from './read-song.ts';

export async function importSong({ session, state }: Host, path: string, fileName: string): Promise<void> {
  const song = await readSong(path, fileName);
  await namingFile(fileName, () =>
    session.change(`Import ${fileName}`, (draft) => addSong(draft, parse(fileName).name, song)),
  );
  for (const warning of song.warnings) state.notify('warning', warning);
  if (song.hasTempoChanges)
    state.notify('info', `${fileName}: its notes follow its changes of tempo, and the project's bars do not`);
}

export async function exportMidi(
  { session, state }: Host,
  { path: chosen, trackIds, type }: ArgumentsOf<'exportMidi'>,
): Promise<void> {
  const { project } = session;
  const tracks = (trackIds ? tracksIn(project, { trackIds }) : project.tracks).filter(holdsNotes);
  if (tracks.length === 0) throw new InputError('There are no notes to export');
  const { sampleRate, tempo } = project;
  const parts = tracks.map(({ name, clips }) => ({
    name,
    messages: messagesOfClips(clips, sampleRate).map(({ frame, message }) => ({
      time: frame / sampleRate,
      message,
    })),
  }));
  const bytes = writeMidiFile(parts, tracksEnd(tracks) / sampleRate, tempo, type);
  const path = savePathOf(chosen, '.mid', isMidiFileName);
  await namingFile(path, () => replaceFile(path, (sink) => Promise.resolve(sink.write(0, bytes))));
  state.notify('info', `Exported ${path}`);
}
