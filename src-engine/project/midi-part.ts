import { type MidiMessage, STATUS } from '#engine/formats/midi/messages.ts';
import { CONTROLLERS } from '#engine/graph/events.ts';
import type { Frames } from '#engine/quantities.ts';

export interface MidiNote {
  readonly start: Frames;
  readonly frames: Frames;
  readonly key: number;
  /** From 1 to 127. */
  readonly velocity: number;
  readonly channel: number;
}

export interface TimedMessage {
  readonly frame: Frames;
  readonly message: MidiMessage;
}

/** What a clip on an instrument track plays. Both lists are in order of time, in frames at its source's rate. */
export interface MidiPart {
  readonly notes: readonly MidiNote[];
  /** All channel messages other than notes. */
  readonly controls: readonly TimedMessage[];
}

export const EMPTY_PART: MidiPart = { notes: [], controls: [] };

export function notesInOrder(notes: readonly MidiNote[]): MidiNote[] {
  return notes.toSorted((a, b) => a.start - b.start || a.key - b.key);
}

/** A note-off ends the oldest note of its key and channel, and `end` those that have none. */
export function partOfMessages(messages: readonly TimedMessage[], end: Frames): MidiPart {
  const notes: MidiNote[] = [];
  const controls: TimedMessage[] = [];
  const open = new Map<number, number[]>();
  for (const timed of messages) {
    const {
      frame,
      message: [status, key, velocity],
    } = timed;
    const [kind, channel] = [status & 0xf0, status & 15];
    const waiting = open.get(128 * channel + key) ?? [];
    if (kind === STATUS.noteOn && velocity > 0) {
      waiting.push(
        notes.push({ start: frame, frames: Math.max(1, end - frame), key, velocity, channel }) - 1,
      );
      open.set(128 * channel + key, waiting);
    } else if (kind > STATUS.noteOn) controls.push(timed);
    else {
      const index = waiting.shift();
      if (index !== undefined)
        notes[index] = { ...notes[index], frames: Math.max(1, frame - notes[index].start) };
    }
  }
  return { notes: notesInOrder(notes), controls };
}

/** At one instant notes end first and begin last. A note ends where the next of its key and channel begins. */
export function messagesOfPart({ notes, controls }: MidiPart): TimedMessage[] {
  const nextStarts = new Map<number, Frames>();
  const ends = notes.toReversed().map(({ start, frames, key, channel }): TimedMessage => {
    const next = nextStarts.get(128 * channel + key) ?? Infinity;
    nextStarts.set(128 * channel + key, start);
    return {
      frame: next > start ? Math.min(start + frames, next) : start + frames,
      message: [STATUS.noteOff | channel, key, 0],
    };
  });
  const starts = notes.map(({ start, key, velocity, channel }): TimedMessage => ({
    frame: start,
    message: [STATUS.noteOn | channel, key, velocity],
  }));
  return [...ends, ...controls, ...starts].sort((a, b) => a.frame - b.frame);
}

/** These mean something only in their order, and not by their last value. */
const SEQUENCED: readonly number[] = [
  CONTROLLERS.bank,
  CONTROLLERS.dataEntry,
  CONTROLLERS.dataEntry + 32,
  CONTROLLERS.unregisteredFine,
  CONTROLLERS.unregistered,
  CONTROLLERS.registeredFine,
  CONTROLLERS.registered,
];

/** The fewest of some controls that leave the channels as all of them do. */
export function lastingControls(controls: readonly TimedMessage[]): TimedMessage[] {
  const seen = new Set<number>();
  return controls
    .toReversed()
    .filter(({ message: [status, number] }) => {
      const isController = (status & 0xf0) === STATUS.controller;
      const subject = 128 * status + (isController ? number : 0);
      const isLast = !seen.has(subject);
      seen.add(subject);
      return isController && SEQUENCED.includes(number)
        ? true
        : isLast && (status & 0xf0) !== STATUS.keyPressure;
    })
    .reverse();
}
