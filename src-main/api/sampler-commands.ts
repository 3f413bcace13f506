import * as z from 'zod';
import { MAX_NAME_LENGTH } from '#engine/limits.ts';
import {
  framesSchema,
  graphNameSchema as player,
  secondsSchema,
  spanSchema,
  trackIdsSchema,
  idSchema,
  zoneIndicesSchema,
} from '#engine/project/field-schemas.ts';
import { ZONE_PARAMETERS } from '#engine/units/sampler/zone.ts';
import { isAllowed } from '#engine/units/values.ts';
import { nothing, pathSchema } from './argument-schemas.ts';

/** A `player` is one of the names of graph-names.ts. */
export const SAMPLER_COMMAND_SCHEMAS = {
  openInSampler: z.object({ player, paths: z.array(pathSchema).min(1) }),
  /** With no name, an instrument without zones. */
  loadInstrumentPreset: z.object({ player, name: z.string().max(200).nullable() }),
  sampleSelection: z.object({ player, span: spanSchema }),
  saveInstrument: z.object({ player, path: pathSchema }),
  findLoops: z.object({ player, indices: zoneIndicesSchema }),
  sampleOutline: z.object({
    sample: z
      .string()
      .max(MAX_NAME_LENGTH)
      .refine((sample): boolean => isAllowed(ZONE_PARAMETERS.sample, sample), 'it is no sample'),
    range: z.object({ start: framesSchema, end: framesSchema }),
    columns: z.int().min(1).max(8192),
  }),

  /** Whom MIDI keyboards play. The first call starts listening to them. */
  setKeyboardPlayer: z.object({ player }),
  panic: nothing,
  learnMidi: z.object({ isOn: z.boolean() }),
  recordNotes: z.object({ trackId: idSchema, from: secondsSchema }),
  /** With no tracks, all that have notes. */
  exportMidi: z.object({ path: pathSchema, trackIds: trackIdsSchema.nullable(), type: z.literal([0, 1]) }),
};

export interface SamplerResults {
  /** For each column, its least sample and its greatest. */
  sampleOutline: number[];
}
