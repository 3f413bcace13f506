import * as z from 'zod';
import { InputError, within } from '#engine/errors.ts';
import { describeIssue, type VersionedFormat, versionOf } from '#engine/formats/json.ts';
import { checkGraph } from '#engine/graph/check-graph.ts';
import { graphSchema, valuesSchema } from '#engine/graph/graph-schemas.ts';
import { MAX_CLIPS, MAX_MARKERS, MAX_TRACKS, MAX_UNITS } from '#engine/limits.ts';
import { amFmMatrix } from '#engine/units/generators/am-fm-matrix.ts';
import { resolveValues } from '#engine/units/values.ts';
import { MASTER_ID } from './automation.ts';
import { inOrder } from './clips.ts';
import { emptyProject, type Project } from './document.ts';
import { checkLimits } from './edit.ts';
import { checkStrip } from './edits/strips.ts';
import * as field from './field-schemas.ts';
import { SYNTH_NAMES } from './graph-names.ts';

/** docs/projects.md describes it. A change needs a new version, a migration, and a fixture in test_data. */
const PROJECT_FORMAT: VersionedFormat = { name: 'waveloom-project', noun: 'project', version: 1 };

const fadeSchema = z
  .object({ start: field.signedFramesSchema, end: field.signedFramesSchema, isCrossfade: z.boolean() })
  .refine(({ start, end }) => end > start, 'a fade must have a length')
  .nullable();

const sourceSchema = z.object({
  channelIds: z.array(field.channelIdSchema).max(2),
  sampleRate: field.sampleRateSchema,
  frames: field.framesSchema,
  midi: field.midiPartSchema.optional(),
});

const clipSchema = z.object({
  id: field.idSchema,
  ...field.clipSettingsSchema.shape,
  source: sourceSchema,
  start: field.framesSchema,
  offset: field.framesSchema,
  frames: field.framesSchema.min(1),
  fadeIn: fadeSchema,
  fadeOut: fadeSchema,
});

const namedGraphSchema = graphSchema.extend({ name: field.nameSchema });

const stripMixSchema = z.object({
  effects: namedGraphSchema.nullable().default(null),
  automation: z
    .array(z.object({ ...field.knobAddressSchema.shape, points: field.curveSchema(field.lanePointSchema) }))
    .default([]),
});

const stripSchema = stripMixSchema.extend({
  spare: stripMixSchema
    .extend({ heard: z.enum(['A', 'B']) })
    .nullable()
    .default(null),
});

const trackSchema = z.object({
  id: field.idSchema,
  ...field.trackSettingsSchema.shape,
  channels: field.trackChannelsSchema,
  clips: z.array(clipSchema).max(MAX_CLIPS).transform(inOrder),
  envelope: field.curveSchema(field.envelopePointSchema),
  ...stripSchema.shape,
  instrument: namedGraphSchema.nullable().default(null),
});

const projectSchema = z.object({
  sampleRate: field.sampleRateSchema,
  ...field.masterSettingsSchema.shape,
  tracks: z.array(trackSchema).max(MAX_TRACKS),
  markers: z
    .array(z.object({ id: field.idSchema, ...field.markerSchema.shape }))
    .max(MAX_MARKERS)
    .transform((markers) => markers.sort((a, b) => a.start - b.start)),
  master: stripSchema.prefault({}),
  diagram: namedGraphSchema.default(emptyProject().diagram),
  matrix: z.object({ values: valuesSchema, followsKeyboard: z.boolean() }).default(emptyProject().matrix),
  sampler: namedGraphSchema.default(emptyProject().sampler),
  midiBindings: z.array(field.midiBindingSchema).max(MAX_UNITS).readonly().default([]),
  lastId: z.int().min(0),
});

function checkIds(project: Project): void {
  const seen = new Set([MASTER_ID, ...SYNTH_NAMES]);
  for (const { id } of [
    ...project.tracks,
    ...project.tracks.flatMap(({ clips }) => clips),
    ...project.markers,
  ]) {
    if (seen.has(id)) throw new InputError(`the id "${id}" occurs twice`);
    if (Number(/-(\d+)$/.exec(id)?.[1]) > project.lastId)
      throw new InputError(`the id "${id}" is beyond lastId`);
    seen.add(id);
  }
}

export function encodeProject(project: Project): object {
  return { format: PROJECT_FORMAT.name, version: PROJECT_FORMAT.version, project };
}

export function decodeProject(json: unknown): Project {
  versionOf(json, PROJECT_FORMAT);
  const parsed = z.object({ project: projectSchema }).safeParse(json);
  if (!parsed.success) throw new InputError(describeIssue(parsed.error.issues[0]));
  const { project } = parsed.data;
  checkIds(project);
  checkLimits(project);
  project.tracks.forEach((track, index) => within(`tracks[${index}]`, () => checkStrip(track.id, track)));
  within('master', () => checkStrip(MASTER_ID, project.master));
  within('diagram', () => checkGraph(project.diagram, { namesPaths: true }));
  within('sampler', () => checkGraph(project.sampler, { namesPaths: true }));
  project.tracks.forEach(
    ({ instrument }, index) =>
      instrument && within(`tracks[${index}].instrument`, () => checkGraph(instrument, { namesPaths: true })),
  );
  within('matrix', () => resolveValues(amFmMatrix.parameters, project.matrix.values));
  return project;
}
