import type { MidiNote } from '#engine/project/midi-part.ts';
import type { Frames } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';

function leastOf<Note>(notes: readonly Note[], valueOf: (note: Note) => number): number {
  return notes.reduce((least, note) => Math.min(least, valueOf(note)), Infinity);
}

/** They keep their distances, so all stop when one reaches `earliest` or an end of the keyboard. */
export function movedNotes<Note extends MidiNote>(
  notes: readonly Note[],
  frames: Frames,
  keys: number,
  earliest: Frames,
): Note[] {
  const later = Math.round(Math.max(frames, earliest - leastOf(notes, ({ start }) => start)));
  const up = clamp(
    keys,
    -leastOf(notes, ({ key }) => key),
    leastOf(notes, ({ key }) => 127 - key),
  );
  return notes.map((note) => ({ ...note, start: note.start + later, key: note.key + up }));
}

export function resizedNotes<Note extends MidiNote>(
  notes: readonly Note[],
  frames: Frames,
  shortest: Frames,
): Note[] {
  return notes.map((note) => ({
    ...note,
    frames: Math.round(Math.max(Math.min(shortest, note.frames), note.frames + frames)),
  }));
}

export function louderNotes<Note extends MidiNote>(notes: readonly Note[], by: number): Note[] {
  return notes.map((note) => ({ ...note, velocity: clamp(Math.round(note.velocity + by), 1, 127) }));
}

/** Each start goes to the nearest line of the grid, and each length stays. */
export function quantizedNotes<Note extends MidiNote>(notes: readonly Note[], grid: Frames): Note[] {
  return notes.map((note) => ({ ...note, start: Math.round(Math.round(note.start / grid) * grid) }));
}
