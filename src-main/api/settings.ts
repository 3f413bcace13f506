import { valuesSchema } from '#engine/graph/graph-schemas.ts';
import * as z from 'zod';
import { sampleRateSchema } from '#engine/project/field-schemas.ts';
import { metronome } from '#engine/units/generators/metronome.ts';
import { isAllowed } from '#engine/units/values.ts';
import { librarySettingsSchema } from './library.ts';
import { midiSettingsSchema } from './midi.ts';

const MAX_RECORDING_LATENCY_MS = 2000;
const SNAP_TARGETS = ['clipEdges', 'markers', 'beats', 'zeroCrossings'] as const;

/** Null means "choose for me". Devices go by name, since PortAudio's numbers shift as they come and go. */
export const audioSettingsSchema = z.object({
  hostApi: z.string().max(200).nullable(),
  outputDevice: z.string().max(500).nullable(),
  inputDevice: z.string().max(500).nullable(),
  /** The first channel that is recorded, counted from zero, and how many are. */
  inputChannel: z.int().min(0).max(255),
  inputChannels: z.literal([1, 2]),
  sampleRate: sampleRateSchema.nullable(),
  blockFrames: z.int().min(32).max(8192),
});

export const settingsSchema = audioSettingsSchema.extend({
  ...midiSettingsSchema.shape,
  ...librarySettingsSchema.shape,
  monitorsInput: z.boolean(),
  /** From playing a sample to recording it, as a loopback test measured it. Null takes an estimate. */
  recordingLatencyMs: z.number().min(0).max(MAX_RECORDING_LATENCY_MS).nullable(),
  /** Values of the metronome unit. */
  metronome: valuesSchema.refine(
    (values) =>
      Object.entries(values).every(
        ([key, value]) =>
          Object.hasOwn(metronome.parameters, key) && isAllowed(metronome.parameters[key], value),
      ),
    'the metronome has no such value',
  ),
  countInBars: z.int().min(0).max(8),
  timeFormat: z.enum(['time', 'samples', 'bars']),
  snapsTo: z.array(z.enum(SNAP_TARGETS)),
  theme: z.enum(['dark', 'light', 'system']),
  /** What the mouse wheel does over the tracks, with no key held. */
  wheel: z.enum(['zoom', 'scroll']),
  /** Where the last export went. */
  exportFolder: z.string().max(4096).nullable(),
  /** The names of their files. */
  pluginsSwitchedOff: z.array(z.string().max(500)).max(10_000),
});

export type AudioSettings = z.infer<typeof audioSettingsSchema>;
export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = {
  hostApi: null,
  outputDevice: null,
  inputDevice: null,
  inputChannel: 0,
  inputChannels: 1,
  sampleRate: null,
  blockFrames: 256,
  midiChannel: null,
  ignoredMidiDevices: [],
  midiFiles: [],
  followsMidiClock: false,
  monitorsInput: false,
  recordingLatencyMs: null,
  metronome: {},
  countInBars: 0,
  timeFormat: 'time',
  snapsTo: ['clipEdges', 'markers'],
  theme: 'dark',
  wheel: 'zoom',
  exportFolder: null,
  pluginsSwitchedOff: [],
  analyzers: ['levels', 'loudness', 'tempo', 'key', 'pitch'],
  tempoRange: null,
  libraryColumns: ['artist', 'duration', 'bpm', 'key', 'integratedLufs', 'truePeakDbtp', 'encoding'],
  librarySort: { column: 'name', isDescending: false },
};
