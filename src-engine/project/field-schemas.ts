import * as z from 'zod';
import { WINDOW_NAMES } from '#engine/dsp/windows.ts';
import { keySchema } from '#engine/graph/graph-schemas.ts';
import {
  MAX_DURATION,
  MAX_LANE_POINTS,
  MAX_MIDI_EVENTS,
  MAX_NAME_LENGTH,
  MAX_OUTPUT_CHANNELS,
  MAX_SAMPLE_RATE,
  MAX_TRACKS,
  MIN_SAMPLE_RATE,
  MAX_ZONES,
} from '#engine/limits.ts';
import { FFT_SIZES } from '#engine/spectra/spectrogram-layout.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import type { Curve, CurvePoint } from './curve.ts';
import { BEAT_UNITS, TRACK_COLOURS, TRACK_HEIGHT } from './document.ts';
import { notesInOrder } from './midi-part.ts';
import {
  CLIP_GAIN,
  ENVELOPE_GAIN,
  MASTER_GAIN,
  OUTPUT_GAIN,
  TEMPO,
  TRACK_GAIN,
  TRACK_PAN,
} from './mix-parameters.ts';

/** The limits on a project's fields, which hold alike for an edit from the window and for a file. */

function inRangeOf({ min, max }: NumberParameter): z.ZodNumber {
  return z.number().min(min).max(max);
}

const MAX_FRAMES = MAX_DURATION * MAX_SAMPLE_RATE;

export const idSchema = z.string().min(1).max(64);
export const trackIdsSchema = z.array(idSchema).max(MAX_TRACKS).readonly();
export const nameSchema = z.string().max(MAX_NAME_LENGTH);
export const secondsSchema = z.number().min(0).max(MAX_DURATION);
export const framesSchema = z.int().min(0).max(MAX_FRAMES);
export const signedFramesSchema = z.int().min(-MAX_FRAMES).max(MAX_FRAMES);
export const sampleRateSchema = z.int().min(MIN_SAMPLE_RATE).max(MAX_SAMPLE_RATE);
export const trackChannelsSchema = z.literal([1, 2]);

/** Channel ids become file names, so they can hold nothing that a path gives meaning to. */
export const channelIdSchema = z.string().regex(/^[0-9a-f]{16}$/);

export const spanSchema = z
  .object({ start: framesSchema, end: framesSchema, trackIds: trackIdsSchema })
  .refine(({ start, end }) => start <= end, 'a range cannot end before it starts');

export const spectrumSettingsSchema = z.object({
  scale: z.enum(['log', 'linear']),
  window: z.enum(WINDOW_NAMES),
  size: z.int().refine((size) => FFT_SIZES.some((allowed) => allowed === size), 'it is no size of FFT'),
});

export const trackSettingsSchema = z.strictObject({
  name: nameSchema,
  colour: z.enum(TRACK_COLOURS),
  height: z.int().min(TRACK_HEIGHT.min).max(TRACK_HEIGHT.max),
  gainDb: inRangeOf(TRACK_GAIN),
  pan: inRangeOf(TRACK_PAN),
  muted: z.boolean(),
  soloed: z.boolean(),
  outputGainsDb: z.array(inRangeOf(OUTPUT_GAIN)).max(MAX_OUTPUT_CHANNELS).readonly().nullable(),
  spectrogram: spectrumSettingsSchema.nullable(),
});

export const clipSettingsSchema = z.strictObject({ name: nameSchema, gainDb: inRangeOf(CLIP_GAIN) });
export const markerSchema = z.strictObject({ name: nameSchema, start: framesSchema, frames: framesSchema });
export const envelopePointSchema = z.strictObject({ frame: framesSchema, value: inRangeOf(ENVELOPE_GAIN) });

export const tempoSchema = z.strictObject({
  bpm: inRangeOf(TEMPO),
  beatsPerBar: z.int().min(1).max(32),
  beatUnit: z.literal(BEAT_UNITS),
});

export const masterSettingsSchema = z.strictObject({
  masterGainDb: inRangeOf(MASTER_GAIN),
  outputChannels: z.int().min(2).max(MAX_OUTPUT_CHANNELS),
  tempo: tempoSchema,
});

export const knobAddressSchema = z.strictObject({ unitId: keySchema.nullable(), key: keySchema });
/** The range of its value is that of the knob, which only the project can tell. */
export const lanePointSchema = z.strictObject({ frame: framesSchema, value: z.number() });

export function curveSchema(point: z.ZodType<CurvePoint>): z.ZodType<Curve> {
  return z
    .array(point)
    .max(MAX_LANE_POINTS)
    .refine(
      (points) => points.every(({ frame }, index) => index === 0 || frame > points[index - 1].frame),
      'its points are out of order',
    );
}

const sevenBits = z.int().min(0).max(127);
export const midiNoteSchema = z.object({
  start: framesSchema,
  frames: framesSchema.min(1),
  key: sevenBits,
  velocity: sevenBits.min(1),
  channel: z.int().min(0).max(15),
});
const controlSchema = z.object({
  frame: framesSchema,
  message: z.tuple([z.int().min(0xa0).max(0xef), sevenBits, sevenBits]).readonly(),
});

export const midiPartSchema = z.object({
  notes: z.array(midiNoteSchema).max(MAX_MIDI_EVENTS).transform(notesInOrder),
  controls: z
    .array(controlSchema)
    .max(MAX_MIDI_EVENTS)
    .transform((controls) => controls.sort((a, b) => a.frame - b.frame)),
});

export const graphNameSchema = z.string().min(1).max(100);
export const zoneIndicesSchema = z.array(z.int().min(0)).max(MAX_ZONES);
export const midiBindingSchema = z.object({
  ...knobAddressSchema.shape,
  graph: graphNameSchema,
  zones: zoneIndicesSchema.readonly().optional(),
  controller: sevenBits,
});
