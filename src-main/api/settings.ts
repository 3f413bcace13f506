import { z } from 'zod';
import { sampleRateSchema } from '#engine/project/field-schemas.ts';

/** Null means "choose for me". Devices go by name, since PortAudio's numbers shift as they come and go. */
export const audioSettingsSchema = z.object({
  hostApi: z.string().max(200).nullable(),
  outputDevice: z.string().max(500).nullable(),
  sampleRate: sampleRateSchema.nullable(),
  blockFrames: z.int().min(32).max(8192),
});

export const settingsSchema = audioSettingsSchema.extend({
  theme: z.enum(['dark', 'light', 'system']),
  /** What the mouse wheel does over the tracks, with no key held. */
  wheel: z.enum(['zoom', 'scroll']),
  /** Where the last export went. */
  exportFolder: z.string().max(4096).nullable(),
});

export type AudioSettings = z.infer<typeof audioSettingsSchema>;
export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = {
  hostApi: null,
  outputDevice: null,
  sampleRate: null,
  blockFrames: 256,
  theme: 'dark',
  wheel: 'zoom',
  exportFolder: null,
};
