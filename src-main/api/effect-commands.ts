import { keySchema, valuesSchema } from '#engine/graph/graph-schemas.ts';
import * as z from 'zod';
import { graphEditSchema } from '#engine/graph/edit-graph.ts';
import { presetNameSchema } from '#engine/presets/preset-format.ts';
import { idSchema, secondsSchema, spanSchema } from '#engine/project/field-schemas.ts';
import { gestureSchema, nothing, pathSchema } from './argument-schemas.ts';

const presetSchema = z.object({ name: presetNameSchema, isOwn: z.boolean() });
export type PresetChoice = z.infer<typeof presetSchema>;

const effectsRequestSchema = z.object({
  span: spanSchema,
  source: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('unit'), id: keySchema, values: valuesSchema }),
    z.object({ kind: z.literal('preset'), preset: presetSchema }),
  ]),
  /** The tail is then laid over what follows the selection. */
  ringsOut: z.boolean(),
});
export type EffectsRequest = z.infer<typeof effectsRequestSchema>;

/** A `stripId` is the id of a track, or "master". */
export const EFFECT_COMMAND_SCHEMAS = {
  editEffects: z.object({ stripId: idSchema, edit: graphEditSchema, gesture: gestureSchema.optional() }),
  applyEffects: effectsRequestSchema,
  previewEffects: effectsRequestSchema,
  /** Stores a file for a unit's sound parameter. The top bar's metronome keeps its sounds outside the project. */
  loadSound: z.object({ path: pathSchema, unit: keySchema, key: keySchema, isForMetronome: z.boolean() }),
  setWritesAutomation: z.object({ isOn: z.boolean() }),
  setMetronome: z.object({ isOn: z.boolean() }),
  generateClickTrack: z.object({ start: secondsSchema, end: secondsSchema }),

  listPresets: nothing,
  /** With no strip, its units join the synthesizer's diagram. */
  loadPreset: z.object({ stripId: idSchema.nullable(), preset: presetSchema }),
  /** It takes the place of an own preset of that name. */
  savePreset: z.object({ stripId: idSchema, name: presetNameSchema, category: presetNameSchema }),
  renamePreset: z.object({ name: presetNameSchema, to: presetNameSchema }),
  deletePreset: z.object({ name: presetNameSchema }),
  importPreset: z.object({ path: pathSchema }),
  exportPreset: z.object({ preset: presetSchema, path: pathSchema }),
};

export interface EffectResults {
  /** The units that are to be selected. */
  editEffects: string[] | null;
  /** Whether it was done, and not cancelled. */
  applyEffects: boolean;
  /** The parameter's new value, or null if the job was cancelled. */
  loadSound: string | null;
  /** The name that it got. */
  importPreset: string;
}
