import { z } from 'zod';
import { MAX_DURATION, MAX_OUTPUT_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '#engine/limits.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { TRACK_COLOURS, TRACK_HEIGHT } from './document.ts';
import { MASTER_GAIN, OUTPUT_GAIN, TRACK_GAIN, TRACK_PAN } from './mix-parameters.ts';

function inRangeOf({ min, max }: NumberParameter): z.ZodNumber {
  return z.number().min(min).max(max);
}

export const idSchema = z.string().min(1).max(64);
export const nameSchema = z.string().max(1000);
export const secondsSchema = z.number().min(0).max(MAX_DURATION);
export const framesSchema = z
  .int()
  .min(0)
  .max(MAX_DURATION * MAX_SAMPLE_RATE);
export const sampleRateSchema = z.int().min(MIN_SAMPLE_RATE).max(MAX_SAMPLE_RATE);

/** Channel ids become file names, so they can hold nothing that a path gives meaning to. */
export const channelIdSchema = z.string().regex(/^[0-9a-f]{16}$/);

export const trackSettingsSchema = z.strictObject({
  name: nameSchema,
  colour: z.enum(TRACK_COLOURS),
  height: z.int().min(TRACK_HEIGHT.min).max(TRACK_HEIGHT.max),
  gainDb: inRangeOf(TRACK_GAIN),
  pan: inRangeOf(TRACK_PAN),
  muted: z.boolean(),
  soloed: z.boolean(),
  outputGainsDb: z.array(inRangeOf(OUTPUT_GAIN)).max(MAX_OUTPUT_CHANNELS).nullable(),
});

export const masterSettingsSchema = z.strictObject({
  masterGainDb: inRangeOf(MASTER_GAIN),
  outputChannels: z.int().min(2).max(MAX_OUTPUT_CHANNELS),
});
