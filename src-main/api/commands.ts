import { valuesSchema } from '#engine/graph/graph-schemas.ts';
import * as z from 'zod';
import { EXPORT_FORMATS, SAMPLE_DEPTHS, TAG_NAMES } from '#engine/formats/audio/types.ts';
import { graphEditSchema } from '#engine/graph/edit-graph.ts';
import { playEventSchema } from '#engine/graph/event-schema.ts';
import { MAX_OUTPUT_CHANNELS } from '#engine/limits.ts';
import { editSchema } from '#engine/project/edit.ts';
import {
  channelIdSchema,
  framesSchema,
  graphNameSchema,
  idSchema,
  sampleRateSchema,
  secondsSchema,
  spanSchema,
  spectrumSettingsSchema,
  trackIdsSchema,
} from '#engine/project/field-schemas.ts';
import type { Span } from '#engine/project/document.ts';
import type { Frames } from '#engine/quantities.ts';
import { MAX_TILE_LEVEL } from '#engine/project/peaks.ts';
import { gestureSchema, nothing, pathSchema } from './argument-schemas.ts';
import { EFFECT_COMMAND_SCHEMAS, type EffectResults } from './effect-commands.ts';
import { LIBRARY_COMMAND_SCHEMAS, type LibraryResults } from './library.ts';
import { PLUGIN_COMMAND_SCHEMAS } from './plugins.ts';
import { SAMPLER_COMMAND_SCHEMAS, type SamplerResults } from './sampler-commands.ts';
import { settingsSchema } from './settings.ts';
import type { Device, FolderListing } from './state.ts';
import { synthNameSchema } from './synths.ts';
import { watchSchema } from './watch.ts';

const fileSourceSchema = z.object({ kind: z.literal('file'), path: pathSchema });

const timeRangeSchema = z
  .object({ start: secondsSchema, end: secondsSchema })
  .refine(({ start, end }) => start <= end, 'a range cannot end before it starts');

const exportRequestSchema = z.object({
  /** One file of the mix, or one for each audible track. */
  files: z.enum(['mix', 'tracks']),
  /** Null exports the whole project. */
  selection: z.object({ range: timeRangeSchema, trackIds: z.array(idSchema) }).nullable(),
  /** Unless it is false, a file goes on until its effects have died away. */
  ringsOut: z.boolean().optional(),
  addsMetronome: z.boolean().optional(),
  folder: pathSchema,
  name: z.string().min(1).max(200),
  /** Without it, files that exist are reported and nothing is written. */
  replace: z.boolean(),
  format: z.enum(EXPORT_FORMATS),
  sampleRate: sampleRateSchema,
  /** Null gives each file the least that holds its tracks. */
  channels: z.int().min(1).max(MAX_OUTPUT_CHANNELS).nullable(),
  depth: z.enum(SAMPLE_DEPTHS),
  dither: z.boolean(),
  kilobitsPerSecond: z.int().min(8).max(320).optional(),
  quality: z.number().min(0).max(10).optional(),
  tags: z.partialRecord(z.enum(TAG_NAMES), z.string().max(10_000)),
});

export type ExportRequest = z.infer<typeof exportRequestSchema>;

const operationRequestSchema = z.object({
  id: idSchema,
  span: spanSchema,
  /** The operation's own declaration checks these. */
  values: z.record(z.string(), z.unknown()),
  audio: z.record(z.string(), spanSchema),
});

export type OperationRequest = z.infer<typeof operationRequestSchema>;

/** Without it, a project with unsaved changes is not left. */
const discards = z.boolean();

/** What the window may ask of the host. Arguments are checked against these before any handler runs. */
export const COMMAND_SCHEMAS = {
  newProject: z.object({ discards }),
  openProject: z.object({ path: pathSchema, discards }),
  openDemo: z.object({ discards }),
  saveProject: nothing,
  saveProjectAs: z.object({ path: pathSchema }),
  discardRecoverable: z.object({ path: pathSchema }),
  removeUnusedAudio: nothing,

  edit: z.object({ edit: editSchema, gesture: gestureSchema.optional() }),
  undo: nothing,
  redo: nothing,
  goToStep: z.object({ position: z.int() }),
  copy: z.object({ span: spanSchema }),
  cut: z.object({ span: spanSchema, closesGap: z.boolean() }),
  paste: z.object({
    span: spanSchema,
    mode: z.enum(['insert', 'overwrite']),
    times: z.int().min(1).max(10_000),
  }),
  join: z.object({ span: spanSchema }),
  mixDown: z.object({ trackIds: trackIdsSchema, keepsTracks: z.boolean() }),
  mixToMono: z.object({ trackIds: trackIdsSchema }),
  drawSamples: z.object({
    trackId: idSchema,
    channel: z.int().min(0).max(1),
    start: framesSchema,
    samples: z.array(z.number().min(-1000).max(1000)).min(1).max(65_536),
  }),
  applyOperation: operationRequestSchema,
  previewOperation: operationRequestSchema,
  zeroCrossing: z.object({ trackIds: trackIdsSchema, near: framesSchema }),
  exportLabels: z.object({ path: pathSchema }),
  importLabels: z.object({ path: pathSchema }),

  importPaths: z.object({ paths: z.array(pathSchema) }),
  importDemo: nothing,
  exportAudio: exportRequestSchema,
  cancelJob: z.object({ jobId: z.int() }),
  peakTile: z.object({
    channelId: channelIdSchema,
    level: z.int().min(0).max(MAX_TILE_LEVEL),
    index: z
      .int()
      .min(0)
      .max(2 ** 31),
  }),

  spectrogramTile: z.object({
    channelId: channelIdSchema,
    sampleRate: sampleRateSchema,
    settings: spectrumSettingsSchema,
    topHertz: z.number().min(100),
    hop: z
      .int()
      .min(1)
      .max(2 ** 40),
    index: z
      .int()
      .min(0)
      .max(2 ** 40),
  }),
  spectrum: z.object({ span: spanSchema, settings: spectrumSettingsSchema }),

  /** With `to` null, playback goes on to the project's end. */
  play: z.object({ from: secondsSchema, to: secondsSchema.nullable() }),
  pause: nothing,
  resume: nothing,
  stop: nothing,
  seek: z.object({ to: secondsSchema }),
  setLoop: z.object({ loop: timeRangeSchema.nullable() }),

  record: z.object({ from: secondsSchema }),
  setInput: z.object({ isWanted: z.boolean() }),
  calibrateLatency: nothing,

  /** With no player, it is the synthesizer's diagram. */
  editDiagram: z.object({
    player: graphNameSchema.optional(),
    edit: graphEditSchema,
    gesture: gestureSchema.optional(),
  }),
  /** Unless it `merges`, it takes the place of the open diagram, as one undo step. */
  loadDiagram: z.object({
    source: z.discriminatedUnion('kind', [
      fileSourceSchema,
      z.object({ kind: z.literal('preset'), name: z.string().max(200) }),
      z.object({ kind: z.literal(['matrix', 'empty']) }),
    ]),
    merges: z.boolean(),
  }),
  saveDiagram: z.object({ path: pathSchema }),
  /** One period of a sound, as a drawing for a wavetable. */
  readCycle: z.object({
    source: z.discriminatedUnion('kind', [
      fileSourceSchema,
      z.object({ kind: z.literal('selection'), span: spanSchema }),
    ]),
  }),
  setMatrix: z.object({
    values: valuesSchema.optional(),
    followsKeyboard: z.boolean().optional(),
    gesture: gestureSchema.optional(),
  }),
  startSynth: z.object({ synth: synthNameSchema }),
  stopSynth: z.object({ synth: synthNameSchema }),
  /** It may also name the instrument of a track. */
  playSynth: z.object({ synth: graphNameSchema, events: z.array(playEventSchema).max(256) }),
  watch: watchSchema,
  recordSynth: z.object({
    synth: synthNameSchema,
    /** Null records live, until the transport stops. */
    seconds: secondsSchema.positive().nullable(),
    /** What an instrument plays when it is not recorded live. */
    key: z.int().min(0).max(127),
    at: secondsSchema,
    /** Null records to a new track. */
    path: pathSchema.nullable(),
  }),

  ...EFFECT_COMMAND_SCHEMAS,
  ...SAMPLER_COMMAND_SCHEMAS,
  ...LIBRARY_COMMAND_SCHEMAS,
  ...PLUGIN_COMMAND_SCHEMAS,

  listDevices: nothing,
  reconnectAudio: nothing,
  resetUnderruns: nothing,
  changeSettings: settingsSchema.partial(),
  /** Null lists the user's music folder, or else home. */
  listFolder: z.object({ path: pathSchema.nullable() }),
  clearNotices: nothing,
};

/** What is to be selected after a change. Null leaves the selection as it is. */
type NewSelection = Span | null;

interface Results extends EffectResults, SamplerResults, LibraryResults {
  removeUnusedAudio: { bytes: number };
  edit: NewSelection;
  cut: NewSelection;
  paste: NewSelection;
  mixDown: NewSelection;
  applyOperation: NewSelection;
  zeroCrossing: Frames;
  /** The units that are to be selected. */
  editDiagram: string[] | null;
  loadDiagram: string[];
  /** Null if the job was cancelled. */
  readCycle: number[] | null;
  spectrogramTile: Uint8Array;
  /** Decibels for each bin, or null if the job was cancelled. */
  spectrum: number[] | null;
  calibrateLatency: { latencyMs: number };
  exportAudio: { existing: string[] };
  /** The bins as 32-bit floats. A tile is short where its channel ends, or has not yet grown that far. */
  peakTile: Uint8Array;
  listDevices: Device[];
  listFolder: FolderListing;
}

export type CommandName = keyof typeof COMMAND_SCHEMAS;
export type ArgumentsOf<Name extends CommandName> = z.infer<(typeof COMMAND_SCHEMAS)[Name]>;
export type ResultOf<Name extends CommandName> = Name extends keyof Results ? Results[Name] : void;

export type Handlers = {
  [Name in CommandName]: (args: ArgumentsOf<Name>) => ResultOf<Name> | Promise<ResultOf<Name>>;
};
