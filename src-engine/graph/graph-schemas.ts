import * as z from 'zod';
import { MAX_CABLES, MAX_GRID_DISTANCE, MAX_NAME_LENGTH, MAX_UNITS, MAX_ZONES } from '#engine/limits.ts';
import { MAX_DRAWING_POINTS } from '#engine/units/values.ts';

export const keySchema = z.string().min(1).max(64);
export const coordinateSchema = z.int().min(-MAX_GRID_DISTANCE).max(MAX_GRID_DISTANCE);
export const unitNameSchema = z.string().max(MAX_NAME_LENGTH);

export const zoneSchema = z.record(
  keySchema,
  z.union([z.number(), z.boolean(), z.string().max(MAX_NAME_LENGTH)]),
);
const instrumentSchema = z.object({
  zones: z.array(zoneSchema).max(MAX_ZONES).readonly(),
  programs: z.record(keySchema, unitNameSchema).default({}),
  layers: z.boolean().default(true),
});

export const valuesSchema = z.record(
  keySchema,
  z.union(
    [
      z.number(),
      z.boolean(),
      z.string().max(MAX_NAME_LENGTH),
      z.array(z.number()).max(MAX_DRAWING_POINTS).readonly(),
      instrumentSchema,
    ],
    'it is no kind of value',
  ),
);

export const cableSchema = z.object({ from: keySchema, output: keySchema, to: keySchema, input: keySchema });

const unitSchema = z.object({
  id: keySchema,
  type: keySchema,
  name: unitNameSchema.default(''),
  x: coordinateSchema,
  y: coordinateSchema,
  values: valuesSchema.default({}),
});

/** The shape alone. `checkGraph` sees that it makes sense. */
export const graphSchema = z.object({
  units: z.array(unitSchema).max(MAX_UNITS).readonly(),
  cables: z.array(cableSchema).max(MAX_CABLES).readonly(),
});
