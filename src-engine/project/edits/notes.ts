import { InputError } from '#engine/errors.ts';
import { isInstrument, type NamedGraph } from '#engine/graph/document.ts';
import { MAX_MIDI_EVENTS } from '#engine/limits.ts';
import type { FrameRange } from '#engine/quantities.ts';
import { isLaneOf } from '../automation.ts';
import { plainClip } from '../clips.ts';
import {
  type Clip,
  type Draft,
  type MidiBinding,
  nextId,
  type Project,
  type Span,
  TRACK_HEIGHT,
} from '../document.ts';
import { findPlayer, type SynthName } from '../graph-names.ts';
import { EMPTY_PART, type MidiNote, type MidiPart, notesInOrder } from '../midi-part.ts';
import { updateClip } from './clip-edits.ts';
import { overwrite } from './splice.ts';
import { addTrack, indexAfter, unusedName, updateTrack } from './tracks.ts';

/** A track gets a copy, which is its own from then on. */
function instrumentFrom(project: Project, from: SynthName): NamedGraph {
  const graph = findPlayer({ ...project, matrix: { ...project.matrix, followsKeyboard: true } }, from);
  if (!isInstrument(graph)) throw new InputError('The diagram plays no notes; give it a Note unit first');
  return graph;
}

export function addNoteTrack(
  draft: Draft,
  name: string,
  instrument: NamedGraph,
  clips: Clip[] = [],
  index?: number,
): string {
  return addTrack(draft, { name, channels: 2, height: TRACK_HEIGHT.mono, instrument, clips }, index).id;
}

export function addInstrumentTrack(draft: Draft, from: SynthName, span: Span): Span {
  const instrument = instrumentFrom(draft, from);
  return {
    ...span,
    trackIds: [
      addNoteTrack(
        draft,
        unusedName(draft, instrument.name.slice(0, 100) || 'Instrument'),
        instrument,
        [],
        indexAfter(draft, span),
      ),
    ],
  };
}

export function giveInstrument(draft: Draft, trackId: string, from: SynthName): void {
  const instrument = instrumentFrom(draft, from);
  updateTrack(draft, trackId, () => ({ instrument, channels: 2 }));
}

/** The times in `midi` count from its start. */
export function noteClip(draft: Draft, name: string, midi: MidiPart, range: FrameRange): Clip {
  if (Math.max(midi.notes.length, midi.controls.length) > MAX_MIDI_EVENTS)
    throw new InputError(`a clip holds ${MAX_MIDI_EVENTS} notes, and as many other messages, at most`);
  return plainClip(
    nextId(draft, 'clip'),
    name,
    { channelIds: [], sampleRate: draft.sampleRate, frames: range.end - range.start, midi },
    range,
  );
}

export function addNoteClips(draft: Draft, span: Span): void {
  overwrite(draft, span, () => [
    noteClip(draft, 'Notes', EMPTY_PART, { start: 0, end: span.end - span.start }),
  ]);
}

export function editNotes(
  draft: Draft,
  clipId: string,
  removed: readonly number[],
  added: readonly MidiNote[],
): void {
  const gone = new Set(removed);
  updateClip(draft, clipId, (clip) => {
    const { source } = clip;
    if (!source.midi) throw new InputError('That clip holds no notes');
    const notes = notesInOrder([...source.midi.notes.filter((_, index) => !gone.has(index)), ...added]);
    if (notes.length > MAX_MIDI_EVENTS) throw new InputError(`A clip holds ${MAX_MIDI_EVENTS} notes at most`);
    // It grows to hold a note that reaches past its end.
    const reach = added.reduce(
      (last, { start, frames }) =>
        Math.max(last, Math.round(((start + frames) * draft.sampleRate) / source.sampleRate) - clip.offset),
      0,
    );
    return {
      ...clip,
      frames: Math.max(clip.frames, reach),
      source: { ...source, midi: { ...source.midi, notes } },
    };
  });
}

/** A knob follows one controller, and a controller may turn many knobs. Null frees the knob. */
export function bindMidi(
  draft: Draft,
  knob: Omit<MidiBinding, 'controller'>,
  controller: number | null,
): void {
  const others = draft.midiBindings.filter(
    (binding) =>
      binding.graph !== knob.graph ||
      !isLaneOf(binding, knob) ||
      binding.zones?.join() !== knob.zones?.join(),
  );
  draft.midiBindings = controller === null ? others : [...others, { ...knob, controller }];
}
