import { parse } from 'node:path';
import { InputError } from '#engine/errors.ts';
import { isMidiFileName } from '#engine/formats/file-names.ts';
import { readMidiFile, type Song } from '#engine/formats/midi/read-midi-file.ts';
import { writeMidiFile } from '#engine/formats/midi/write-midi-file.ts';
import { MAX_MIDI_BYTES } from '#engine/limits.ts';
import { tracksEnd, tracksIn } from '#engine/project/document.ts';
import { addSong } from '#engine/project/edits/songs.ts';
import { holdsNotes, messagesOfClips } from '#engine/project/midi-clips.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import { namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { readDocument } from '../storage/file-io.ts';
import { replaceFile } from '../storage/replace-file.ts';
import { savePathOf } from '../storage/save-path.ts';

/** Its warnings name the file. */
export function readSong(path: string, fileName: string = path): Promise<Song> {
  return namingFile(fileName, () => {
    const song = readMidiFile(readDocument(path, MAX_MIDI_BYTES));
    return { ...song, warnings: song.warnings.map((cause) => `${fileName}: ${cause}`) };
  });
}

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
