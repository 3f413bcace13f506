import { buildGraph } from '#engine/graph/builder.ts';
import type { NamedGraph } from '#engine/graph/document.ts';
import type { Preset } from '#engine/presets/preset.ts';
import { findPreset } from '#engine/presets/registry.ts';
import type { Frames } from '#engine/quantities.ts';
import { MASTER_ID } from './automation.ts';
import { DEMO_BARS, DEMO_BEAT, DEMO_CHORDS, DEMO_RATE } from './demo-stems.ts';
import type { Draft, Source } from './document.ts';
import { addAudio } from './edits/add-audio.ts';
import { addMarkers } from './edits/markers.ts';
import { addNoteTrack, noteClip } from './edits/notes.ts';
import { changeLane, setEffects } from './edits/strips.ts';
import { updateTrack } from './edits/tracks.ts';
import { notesInOrder } from './midi-part.ts';

type Note = [beat: number, beats: number, key: number, velocity: number];

interface Part {
  name: string;
  instrument: [Preset['kind'], string];
  effects: string;
  gainDb: number;
  firstBar: number;
  notesOf(chord: number[]): Note[];
}

const PARTS: Part[] = [
  {
    name: 'Bass',
    instrument: ['diagram', 'FM bass'],
    effects: 'Tight bass',
    gainDb: -4,
    firstBar: 2,
    notesOf: ([root]) => [
      [0, 1.4, root, 110],
      [1.75, 0.4, root, 85],
      [2.5, 0.9, root + 7, 100],
      [3.5, 0.4, root + 12, 80],
    ],
  },
  {
    name: 'Keys',
    instrument: ['instrument', 'Tine piano'],
    effects: 'Suitcase electric piano',
    gainDb: -4,
    firstBar: 0,
    notesOf: ([, ...keys]) =>
      keys.flatMap((key, voice): Note[] => [
        [voice * 0.03, 2.2, key, 78],
        [2.5 + voice * 0.25, 0.6, key + 12, 60 + 8 * voice],
      ]),
  },
  {
    name: 'Pad',
    instrument: ['diagram', 'Warm pad'],
    effects: 'Wide pad',
    gainDb: -8,
    firstBar: 4,
    notesOf: ([, ...keys]) => keys.map((key) => [0, 3.9, key - 12, 80]),
  },
];

const framesOf = (beats: number): Frames => Math.round(beats * DEMO_BEAT * DEMO_RATE);

function graphOf(kind: Preset['kind'], name: string): NamedGraph {
  return { name, ...buildGraph(findPreset(kind, name).build) };
}

function addPart(draft: Draft, part: Part): string {
  const bars = Array.from({ length: DEMO_BARS - part.firstBar }, (_, bar) => bar);
  const notes = bars.flatMap((bar) =>
    part
      .notesOf(DEMO_CHORDS[(part.firstBar + bar) % DEMO_CHORDS.length])
      .map(([beat, beats, key, velocity]) => ({
        start: framesOf(4 * bar + beat),
        frames: framesOf(beats),
        key,
        velocity,
        channel: 0,
      })),
  );
  const range = { start: framesOf(4 * part.firstBar), end: framesOf(4 * DEMO_BARS) };
  const clip = noteClip(draft, part.name, { notes: notesInOrder(notes), controls: [] }, range);
  const trackId = addNoteTrack(draft, part.name, graphOf(...part.instrument), [clip]);
  updateTrack(draft, trackId, () => ({ gainDb: part.gainDb }));
  setEffects(draft, trackId, graphOf('effect', part.effects));
  return trackId;
}

/** Fills an empty project with eight bars that use the editor, the synthesizer, the sampler and the effects. */
export function composeDemo(draft: Draft, drums: Source): void {
  draft.tempo = { ...draft.tempo, bpm: 60 / DEMO_BEAT };
  addAudio(draft, { ...drums, name: 'Drums', cues: [], at: 0 });
  setEffects(draft, draft.tracks[0].id, graphOf('effect', 'Drum bus glue'));
  const pad = PARTS.map((part) => addPart(draft, part)).at(-1)!;
  changeLane(draft, pad, { unitId: null, key: 'gainDb' }, () => [
    { frame: framesOf(16), value: -24 },
    { frame: framesOf(26), value: -8 },
  ]);
  setEffects(draft, MASTER_ID, graphOf('effect', 'Gentle master'));
  addMarkers(draft, [
    { name: 'Bass in', start: framesOf(8), frames: 0 },
    { name: 'Pad in', start: framesOf(16), frames: 0 },
  ]);
  draft.diagram = graphOf('diagram', 'Warm pad');
}
