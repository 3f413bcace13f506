import { InputError } from '#engine/errors.ts';
import { HeldState } from '#engine/formats/midi/held-state.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import type { Clip } from './document.ts';
import {
  lastingControls,
  messagesOfPart,
  type MidiNote,
  type MidiPart,
  notesInOrder,
  type TimedMessage,
} from './midi-part.ts';

export function holdsNotes({ clips }: { clips: readonly Clip[] }): boolean {
  return clips.some(({ source }) => source.midi);
}

/** For work on samples, which would find only silence where there are notes. */
export function refuseNotes(tracks: readonly { name: string; clips: readonly Clip[] }[]): void {
  const track = tracks.find(holdsNotes);
  if (track)
    throw new InputError(`"${track.name}" holds notes. Make them audio first, with Tracks › Mix and render`);
}

/** Between the frames of a clip's source and those of the timeline. */
export function placingOf(
  { source, start, offset }: Clip,
  sampleRate: Hertz,
): { onTimeline: (frame: Frames) => Frames; inSource: (frame: Frames) => Frames } {
  const scale = sampleRate / source.sampleRate;
  return {
    onTimeline: (frame) => Math.round(frame * scale) + start - offset,
    inSource: (frame) => Math.round((frame - start + offset) / scale),
  };
}

/** A clip plays the notes that begin within it, up to its end, where it also lets go of pedals, pressure and wheel. */
function playedBy(clip: Clip, sampleRate: Hertz): MidiPart {
  const { notes, controls } = clip.source.midi!;
  const { onTimeline } = placingOf(clip, sampleRate);
  const end = clip.start + clip.frames;
  const placed = controls
    .map(({ frame, message }) => ({ frame: onTimeline(frame), message }))
    .filter(({ frame }) => frame <= end);
  const held = new HeldState();
  for (const { message } of placed) held.follow(message);
  const endings = held.takeEndings().map((message) => ({ frame: end, message }));
  return {
    notes: notes.flatMap((note): MidiNote[] => {
      const start = onTimeline(note.start);
      return start >= clip.start && start < end
        ? [
            {
              ...note,
              start,
              frames: Math.max(1, Math.min(end, onTimeline(note.start + note.frames)) - start),
            },
          ]
        : [];
    }),
    controls: [
      ...lastingControls(placed.filter(({ frame }) => frame < clip.start)).map(({ message }) => ({
        frame: clip.start,
        message,
      })),
      ...placed.filter(({ frame }) => frame >= clip.start),
      ...endings,
    ],
  };
}

/** All that some clips play, on the timeline. */
export function messagesOfClips(clips: readonly Clip[], sampleRate: Hertz): TimedMessage[] {
  const parts = clips.filter(({ source }) => source.midi).map((clip) => playedBy(clip, sampleRate));
  return messagesOfPart({
    notes: notesInOrder(parts.flatMap(({ notes }) => notes)),
    controls: parts.flatMap(({ controls }) => controls),
  });
}

/** Messages in a form that crosses between threads at little cost: for each, its frame and its three bytes. */
export type Score = Float64Array;
export const SCORE_STRIDE = 4;

function scoreOfMessages(messages: readonly TimedMessage[]): Score {
  const score = new Float64Array(SCORE_STRIDE * messages.length);
  messages.forEach(({ frame, message }, index) => score.set([frame, ...message], SCORE_STRIDE * index));
  return score;
}

const scores = new WeakMap<readonly Clip[], { sampleRate: Hertz; score: Score | null }>();

/** Null for clips without notes. The same clips give the same object. */
export function scoreOf(clips: readonly Clip[], sampleRate: Hertz): Score | null {
  if (scores.get(clips)?.sampleRate !== sampleRate)
    scores.set(clips, {
      sampleRate,
      score: holdsNotes({ clips }) ? scoreOfMessages(messagesOfClips(clips, sampleRate)) : null,
    });
  return scores.get(clips)!.score;
}
