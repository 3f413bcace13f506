import { create } from 'zustand';
import { NOTE_VALUES, type NoteValue } from '#engine/dsp/beat-clock.ts';
import type { Clip, Project, Track } from '#engine/project/document.ts';
import { placingOf } from '#engine/project/midi-clips.ts';
import type { MidiNote } from '#engine/project/midi-part.ts';
import type { Frames } from '#engine/quantities.ts';
import { edit, useHost } from '#renderer/app/host/client.ts';

export const useRoll = create<{
  clipId: string | null;
  /** By `idOfNote`. */
  selected: ReadonlySet<string>;
  grid: NoteValue;
  /** Letters then play notes in the editor, in place of their shortcuts. */
  playsComputerKeys: boolean;
}>(() => ({ clipId: null, selected: new Set(), grid: '1/16', playsComputerKeys: false }));

/** A note of the open clip, with its times on the timeline. */
export interface RollNote extends MidiNote {
  /** In its clip's list. A new note has none. */
  index?: number;
}

export interface OpenClip {
  track: Track;
  clip: Clip;
}

/** It is the same for a note before it is sent to the host and after. */
export function idOfNote({ start, key, channel }: MidiNote): string {
  return `${start} ${key} ${channel}`;
}

export function openClipOf(
  { tracks }: Project,
  clipId: string | null = useRoll.getState().clipId,
): OpenClip | undefined {
  for (const track of clipId === null ? [] : tracks) {
    const clip = track.clips.find(({ id, source }) => id === clipId && source.midi);
    if (clip) return { track, clip };
  }
  return undefined;
}

/** Those that begin within the clip. */
export function notesOfClip(clip: Clip, sampleRate: number): RollNote[] {
  const { onTimeline } = placingOf(clip, sampleRate);
  return clip.source.midi!.notes.flatMap((note, index) => {
    const start = onTimeline(note.start);
    return start >= clip.start && start < clip.start + clip.frames
      ? [{ ...note, index, start, frames: Math.max(1, onTimeline(note.start + note.frames) - start) }]
      : [];
  });
}

export function openNotes(): RollNote[] {
  const { project } = useHost.getState();
  const open = openClipOf(project);
  return open ? notesOfClip(open.clip, project.sampleRate) : [];
}

export function selectedNotes(): RollNote[] {
  const { selected } = useRoll.getState();
  return openNotes().filter((note) => selected.has(idOfNote(note)));
}

export function selectNotes(notes: readonly MidiNote[]): void {
  useRoll.setState({ selected: new Set(notes.map(idOfNote)) });
}

/** These lengths have fractions. */
export function framesOfBeat({ tempo, sampleRate }: Project): Frames {
  return (60 * sampleRate) / tempo.bpm;
}

export function framesOfBar(project: Project): Frames {
  return project.tempo.beatsPerBar * framesOfBeat(project);
}

export function framesOfValue(project: Project, value: NoteValue = useRoll.getState().grid): Frames {
  return NOTE_VALUES[value] * project.tempo.beatUnit * framesOfBeat(project);
}

/** One undo step. What is added is then selected. */
export function replaceNotes(removed: readonly RollNote[], added: readonly RollNote[]): void {
  const { project } = useHost.getState();
  const { clip } = openClipOf(project)!;
  const { inSource, onTimeline } = placingOf(clip, project.sampleRate);
  const stored = added.map(({ start, frames, key, velocity, channel }) => {
    const from = Math.max(0, inSource(Math.max(start, clip.start)));
    return {
      start: from,
      frames: Math.max(1, inSource(start + frames) - inSource(start)),
      key,
      velocity,
      channel,
    };
  });
  edit({
    type: 'editNotes',
    clipId: clip.id,
    removed: removed.flatMap(({ index }) => index ?? []),
    added: stored,
  });
  selectNotes(stored.map((note) => ({ ...note, start: onTimeline(note.start) })));
}
