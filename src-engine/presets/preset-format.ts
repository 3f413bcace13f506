import * as z from 'zod';
import type { VersionedFormat } from '#engine/formats/json.ts';
import type { NamedGraph } from '#engine/graph/document.ts';
import { checkEffects } from '#engine/graph/effect-graph.ts';
import {
  decodeGraphFile,
  type EmbeddedSounds,
  embeddedSoundsSchema,
  encodeGraphFile,
} from '#engine/graph/graph-file.ts';
import { graphSchema } from '#engine/graph/graph-schemas.ts';
import { EFFECT_SOURCES } from './effects/sources.ts';

/** docs/effects.md describes it. A change needs a new version, a migration, and a fixture in test_data. */
const PRESET_FORMAT: VersionedFormat = { name: 'waveloom-effects', noun: 'effect preset', version: 1 };
export const PRESET_EXTENSION = '.wleffects';

export const MAX_PRESET_NAME_LENGTH = 100;
export const presetNameSchema = z.string().trim().min(1).max(MAX_PRESET_NAME_LENGTH);

export interface PresetFile extends NamedGraph {
  readonly category: string;
  readonly sounds: EmbeddedSounds;
}

const presetSchema = graphSchema.extend({
  name: presetNameSchema,
  category: presetNameSchema.default(EFFECT_SOURCES.at(-1)!),
  sounds: embeddedSoundsSchema,
});

export function encodePreset({ name, category, sounds, ...graph }: PresetFile): string {
  return encodeGraphFile(PRESET_FORMAT, { name, category }, graph, sounds);
}

export function decodePreset(json: unknown): PresetFile {
  const preset = decodeGraphFile(PRESET_FORMAT, presetSchema, json);
  checkEffects(preset);
  return preset;
}
