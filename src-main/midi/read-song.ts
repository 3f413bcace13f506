import { readMidiFile, type Song } from '#engine/formats/midi/read-midi-file.ts';
import { MAX_MIDI_BYTES } from '#engine/limits.ts';
import { namingFile } from '../describe-error.ts';
import { readDocument } from '../storage/file-io.ts';

/** Its warnings name the file. */
export function readSong(path: string, fileName: string = path): Promise<Song> {
  return namingFile(fileName, () => {
    const song = readMidiFile(readDocument(path, MAX_MIDI_BYTES));
    return { ...song, warnings: song.warnings.map((cause) => `${fileName}: ${cause}`) };
  });
}
