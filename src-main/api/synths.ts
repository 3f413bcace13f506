import { z } from 'zod';
import type { Level } from '#engine/dsp/level-meter.ts';
import { keySchema } from '#engine/graph/check-graph.ts';

/** The graphs of a project that can sound by themselves. */
export const synthNameSchema = z.enum(['diagram', 'matrix']);
export type SynthName = z.infer<typeof synthNameSchema>;

export interface SynthRun {
  /** A new one starts the diagram from its beginning. */
  id: number;
  /** It begins with the first frame of the take that is about to be recorded. */
  waitsForTake: boolean;
}

/** What the window's scopes show: the output of one synth, and one cable in it. */
export const watchSchema = z.object({
  synth: synthNameSchema.nullable(),
  probe: z.object({ unitId: keySchema, output: keySchema }).nullable(),
});
export type Watch = z.infer<typeof watchSchema>;

export interface SynthTelemetry {
  running: Partial<Record<SynthName, { levels: Level[]; voices: number }>>;
  /** The samples since the last telemetry, as 32-bit floats at the project's rate. Sides are averaged. */
  scope: Uint8Array | null;
  probe: Uint8Array | null;
}
