import * as z from 'zod';
import { InputError } from '#engine/errors.ts';
import { zoneSchema } from '#engine/graph/graph-schemas.ts';
import {
  MAX_CLIPS,
  MAX_DURATION,
  MAX_LANE_POINTS,
  MAX_LANES,
  MAX_MARKERS,
  MAX_MIDI_EVENTS,
  MAX_TRACKS,
  MAX_ZONES,
} from '#engine/limits.ts';
import { withPoint, withStretch } from './curve.ts';
import { type Draft, endOf, type Project, type Span, tracksEnd, tracksIn } from './document.ts';
import { moveClips, trimClip, updateClip } from './edits/clip-edits.ts';
import { addMarkers, removeMarkers, updateMarker } from './edits/markers.ts';
import { addInstrumentTrack, addNoteClips, bindMidi, editNotes, giveInstrument } from './edits/notes.ts';
import { setSampleRate } from './edits/sample-rate.ts';
import {
  deleteSpan,
  duplicateSpan,
  moveSpan,
  setLength,
  silenceSpan,
  splitAtSpan,
  trimToSpan,
} from './edits/spans.ts';
import { addLane, changeLane, compareEffects, copyToSpare, removeLane, setEffects } from './edits/strips.ts';
import {
  addTrack,
  indexAfter,
  moveTrack,
  removeTracks,
  splitStereo,
  unusedName,
  updateTrack,
  updateTracks,
} from './edits/tracks.ts';
import {
  changeInstrument,
  duplicateZones,
  labelOfZoneChange,
  removeZones,
  setZones,
  spreadSomeZones,
} from './edits/zones.ts';
import { withFade } from './fades.ts';
import * as field from './field-schemas.ts';
import { SYNTH_NAMES } from './graph-names.ts';

interface EditKind<Schema extends z.ZodObject> {
  schema: Schema;
  /** For the history. */
  label(edit: z.infer<Schema>): string;
  /** May return what is to be selected afterwards. */
  apply(draft: Draft, edit: z.infer<Schema>): Span | void;
}

function kind<Shape extends z.ZodRawShape>(
  label: string | EditKind<z.ZodObject<Shape>>['label'],
  shape: Shape,
  apply: EditKind<z.ZodObject<Shape>>['apply'],
): EditKind<z.ZodObject<Shape>> {
  return { schema: z.object(shape), label: typeof label === 'string' ? () => label : label, apply };
}

function defined<Changes extends object>(changes: Changes): Changes {
  return Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) as Changes;
}

const SETTING_LABELS: Record<string, string> = {
  gainDb: 'gain',
  muted: 'mute',
  soloed: 'solo',
  outputGainsDb: 'output gains',
  spectrogram: 'view',
  masterGainDb: 'master gain',
  outputChannels: 'outputs',
  start: 'position',
  frames: 'length',
};

function changing(owner: string): (edit: { changes: object }) => string {
  return ({ changes }) => {
    const [setting = 'settings'] = Object.keys(changes);
    return `Change ${owner}${SETTING_LABELS[setting] ?? setting}`;
  };
}

const {
  idSchema: id,
  framesSchema: frames,
  spanSchema: span,
  trackIdsSchema: trackIds,
  knobAddressSchema: knob,
  graphNameSchema: player,
  zoneIndicesSchema: indices,
} = field;

/** Every change that the window may ask for, apart from those that need the clipboard or new audio. */
const EDITS = {
  addTrack: kind('Add track', { channels: field.trackChannelsSchema, span }, (draft, edit) => {
    const track = addTrack(
      draft,
      { name: unusedName(draft, 'Audio'), channels: edit.channels },
      indexAfter(draft, edit.span),
    );
    return { ...edit.span, trackIds: [track.id] };
  }),
  setTrack: kind(
    changing('track '),
    { trackId: id, changes: field.trackSettingsSchema.partial() },
    (draft, edit) => updateTrack(draft, edit.trackId, () => defined(edit.changes)),
  ),
  moveTrack: kind('Move track', { trackId: id, toIndex: z.int() }, (draft, edit) =>
    moveTrack(draft, edit.trackId, edit.toIndex),
  ),
  removeTracks: kind('Remove tracks', { trackIds }, (draft, edit) => removeTracks(draft, edit.trackIds)),
  splitStereo: kind('Split stereo', { span }, (draft, edit) => ({
    ...edit.span,
    trackIds: tracksIn(draft, edit.span).flatMap((track) => splitStereo(draft, track.id)),
  })),
  setLength: kind('Set length', { trackIds, frames }, (draft, edit) =>
    setLength(draft, edit.trackIds, edit.frames),
  ),
  setMaster: kind(changing(''), { changes: field.masterSettingsSchema.partial() }, (draft, edit) => {
    Object.assign(draft, defined(edit.changes));
  }),
  setSampleRate: kind('Change sample rate', { sampleRate: field.sampleRateSchema }, (draft, edit) =>
    setSampleRate(draft, edit.sampleRate),
  ),

  delete: kind('Delete', { span, closesGap: z.boolean() }, (draft, edit) =>
    deleteSpan(draft, edit.span, edit.closesGap),
  ),
  silence: kind('Silence', { span }, (draft, edit) => silenceSpan(draft, edit.span)),
  trim: kind('Trim', { span }, (draft, edit) => trimToSpan(draft, edit.span)),
  split: kind('Split', { span }, (draft, edit) => splitAtSpan(draft, edit.span)),
  duplicate: kind('Duplicate', { span }, (draft, edit) => duplicateSpan(draft, edit.span)),
  move: kind('Move', { span, to: frames }, (draft, edit) => moveSpan(draft, edit.span, edit.to)),

  moveClips: kind(
    'Move clips',
    { clipIds: z.array(id).max(MAX_CLIPS), byFrames: field.signedFramesSchema, byTracks: z.int() },
    (draft, edit) => moveClips(draft, edit.clipIds, edit.byFrames, edit.byTracks),
  ),
  trimClip: kind('Trim clip', { clipId: id, edge: z.enum(['start', 'end']), to: frames }, (draft, edit) =>
    trimClip(draft, edit.clipId, edit.edge, edit.to),
  ),
  setFade: kind('Fade clip', { clipId: id, side: z.enum(['fadeIn', 'fadeOut']), frames }, (draft, edit) =>
    updateClip(draft, edit.clipId, (clip) => withFade(clip, edit.side, edit.frames)),
  ),
  setClip: kind(
    changing('clip '),
    { clipId: id, changes: field.clipSettingsSchema.partial() },
    (draft, edit) => updateClip(draft, edit.clipId, (clip) => ({ ...clip, ...defined(edit.changes) })),
  ),

  /** Takes away the point at `from`, puts one at `to`, or both. */
  moveEnvelopePoint: kind(
    'Change envelope',
    { trackId: id, from: frames.nullable(), to: field.envelopePointSchema.nullable() },
    (draft, edit) =>
      updateTrack(draft, edit.trackId, ({ envelope }) => {
        const others = envelope.filter(({ frame }) => frame !== edit.from);
        return { envelope: edit.to ? withPoint(others, edit.to) : others };
      }),
  ),
  clearEnvelopes: kind('Clear envelope', { trackIds }, (draft, edit) =>
    updateTracks(draft, edit, () => ({ envelope: [] })),
  ),

  addLane: kind('Add automation', { stripId: id, knob }, (draft, edit) =>
    addLane(draft, edit.stripId, edit.knob),
  ),
  removeLane: kind('Remove automation', { stripId: id, knob }, (draft, edit) =>
    removeLane(draft, edit.stripId, edit.knob),
  ),
  /** Takes away the points within `from`, and puts `to` in the place of those that it spans. */
  changeLane: kind(
    'Change automation',
    {
      stripId: id,
      knob,
      from: z.object({ start: frames, end: frames }).nullable(),
      to: field.curveSchema(field.lanePointSchema),
    },
    (draft, { stripId, knob: address, from, to }) =>
      changeLane(draft, stripId, address, (points) =>
        withStretch(from ? points.filter(({ frame }) => frame < from.start || frame > from.end) : points, to),
      ),
  ),
  clearEffects: kind('Remove effects', { stripId: id }, (draft, edit) =>
    setEffects(draft, edit.stripId, null),
  ),
  compareEffects: kind('Switch A/B', { stripId: id }, (draft, edit) => compareEffects(draft, edit.stripId)),
  copyToSpare: kind('Copy effects to the other side', { stripId: id }, (draft, edit) =>
    copyToSpare(draft, edit.stripId),
  ),

  addInstrumentTrack: kind('Add instrument track', { span, from: z.enum(SYNTH_NAMES) }, (draft, edit) =>
    addInstrumentTrack(draft, edit.from, edit.span),
  ),
  giveInstrument: kind('Change instrument', { trackId: id, from: z.enum(SYNTH_NAMES) }, (draft, edit) =>
    giveInstrument(draft, edit.trackId, edit.from),
  ),
  addNoteClip: kind('Add clip', { span }, (draft, edit) => addNoteClips(draft, edit.span)),
  /** Takes out the notes at some places in the clip's list, and puts others in. Times are in its source. */
  editNotes: kind(
    'Edit notes',
    {
      clipId: id,
      removed: z.array(z.int().min(0)).max(MAX_MIDI_EVENTS),
      added: z.array(field.midiNoteSchema).max(MAX_MIDI_EVENTS),
    },
    (draft, edit) => editNotes(draft, edit.clipId, edit.removed, edit.added),
  ),
  setZones: kind(
    ({ changes }) => labelOfZoneChange(changes.at(0)?.values ?? {}),
    { player, changes: z.array(z.object({ index: z.int().min(0), values: zoneSchema })).max(MAX_ZONES) },
    (draft, edit) => setZones(draft, edit.player, edit.changes),
  ),
  removeZones: kind('Remove zones', { player, indices }, (draft, edit) =>
    removeZones(draft, edit.player, edit.indices),
  ),
  duplicateZones: kind('Duplicate zones', { player, indices }, (draft, edit) =>
    duplicateZones(draft, edit.player, edit.indices),
  ),
  spreadZones: kind('Spread zones', { player, indices }, (draft, edit) =>
    spreadSomeZones(draft, edit.player, edit.indices),
  ),
  setLayers: kind('Change layering', { player, layers: z.boolean() }, (draft, { player: name, layers }) =>
    changeInstrument(draft, name, () => ({ layers })),
  ),
  unbindMidi: kind('Forget MIDI controller', { binding: field.midiBindingSchema }, (draft, { binding }) =>
    bindMidi(draft, binding, null),
  ),

  addMarker: kind('Add marker', { marker: field.markerSchema }, (draft, edit) =>
    addMarkers(draft, [edit.marker]),
  ),
  setMarker: kind(
    changing('marker '),
    { markerId: id, changes: field.markerSchema.partial() },
    (draft, edit) => updateMarker(draft, edit.markerId, defined(edit.changes)),
  ),
  removeMarkers: kind('Remove markers', { markerIds: z.array(id).max(MAX_MARKERS) }, (draft, edit) =>
    removeMarkers(draft, edit.markerIds),
  ),
};

type Edits = typeof EDITS;
export type Edit = { [Type in keyof Edits]: { type: Type } & z.infer<Edits[Type]['schema']> }[keyof Edits];

const [firstSchema, ...otherSchemas] = Object.entries(EDITS).map(([type, { schema }]) =>
  (schema as z.ZodObject).extend({ type: z.literal(type) }),
);
export const editSchema = z.discriminatedUnion('type', [
  firstSchema,
  ...otherSchemas,
]) as unknown as z.ZodType<Edit>;

function kindOf({ type }: Edit): EditKind<z.ZodObject> {
  return EDITS[type];
}

export function labelOf(edit: Edit): string {
  return kindOf(edit).label(edit);
}

export function applyEdit(draft: Draft, edit: Edit): Span | void {
  return kindOf(edit).apply(draft, edit);
}

/** What no project may exceed, whichever way it came about. */
export function checkLimits(project: Project): void {
  const clips = project.tracks.reduce((sum, track) => sum + track.clips.length, 0);
  const laneLists = [...project.tracks, project.master].flatMap(({ automation, spare }) => [
    automation,
    spare?.automation ?? [],
  ]);
  const curves = [
    ...project.tracks.map(({ envelope }) => envelope),
    ...laneLists.flat().map(({ points }) => points),
  ];
  const end = Math.max(
    tracksEnd(project.tracks),
    project.markers.reduce((last, marker) => Math.max(last, endOf(marker)), 0),
    curves.reduce((last, curve) => Math.max(last, curve.at(-1)?.frame ?? 0), 0),
  );
  const limits = [
    [project.tracks.length, MAX_TRACKS, 'tracks'],
    [clips, MAX_CLIPS, 'clips'],
    [project.markers.length, MAX_MARKERS, 'markers'],
    [Math.max(...laneLists.map(({ length }) => length)), MAX_LANES, 'lanes on a track'],
    [curves.reduce((most, { length }) => Math.max(most, length), 0), MAX_LANE_POINTS, 'points on a curve'],
    [end / project.sampleRate / 3600, MAX_DURATION / 3600, 'hours'],
  ] as const;
  for (const [count, limit, what] of limits)
    if (count > limit) throw new InputError(`A project holds ${limit} ${what} at most`);
}
