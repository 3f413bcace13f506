import type { TimedEvent } from '#engine/graph/render-graph.ts';
import { messagesOfPart, type MidiPart, notesInOrder, partOfMessages } from '#engine/project/midi-part.ts';
import type { Hertz } from '#engine/quantities.ts';
import { eventOfMessage } from './messages.ts';
import type { Song } from './read-midi-file.ts';

export interface SongPart {
  /** Empty if the file gives none. */
  name: string;
  channel: number;
  part: MidiPart;
}

/** One for each channel of each track that has notes. Controllers belong to a channel, whichever track holds them. */
export function partsOfSong({ tracks, duration }: Song, sampleRate: Hertz): SongPart[] {
  const parts = tracks.map(({ messages }) =>
    partOfMessages(
      messages.map(({ time, message }) => ({ frame: Math.round(time * sampleRate), message })),
      Math.round(duration * sampleRate),
    ),
  );
  const controls = parts.flatMap((part) => part.controls).sort((a, b) => a.frame - b.frame);
  const byChannel = Array.from({ length: 16 }, (_, channel) =>
    controls.filter(({ message }) => (message[0] & 15) === channel),
  );
  return parts.flatMap(({ notes }, index) =>
    [...new Set(notes.map(({ channel }) => channel))]
      .sort((a, b) => a - b)
      .map((channel) => ({
        name: tracks[index].name,
        channel,
        part: { notes: notes.filter((note) => note.channel === channel), controls: byChannel[channel] },
      })),
  );
}

/** All of a song, for one instrument. No pedal stays down past its end. */
export function eventsOfSong(song: Song, sampleRate: Hertz): TimedEvent[] {
  const parts = partsOfSong(song, sampleRate).map(({ part }) => part);
  const messages = messagesOfPart({
    notes: notesInOrder(parts.flatMap(({ notes }) => notes)),
    controls: [...new Set(parts.map(({ controls }) => controls))].flat(),
  });
  const end = Math.max(Math.round(song.duration * sampleRate), messages.at(-1)?.frame ?? 0);
  return [
    ...messages.map(({ frame, message }) => ({ frame, event: eventOfMessage(...message)! })),
    { frame: end, event: { type: 'allNotesOff' } },
  ];
}
