import { keySchema } from '#engine/graph/graph-schemas.ts';
import * as z from 'zod';
import type { Level } from '#engine/dsp/level-meter.ts';
import type { UnitReading } from '#engine/graph/running-unit.ts';

/** What the window's scopes and meters show. */
export const watchSchema = z.object({
  /** The name of a synth, the id of a track, or "master". */
  graph: keySchema.nullable(),
  probe: z.object({ unitId: keySchema, output: keySchema }).nullable(),
  /** The unit whose panel shows the spectrum of its output. */
  panelUnitId: keySchema.nullable(),
  inputUnitId: keySchema.nullable(),
});
export type Watch = z.infer<typeof watchSchema>;

export const NO_WATCH: Watch = { graph: null, probe: null, panelUnitId: null, inputUnitId: null };

export interface WatchedTelemetry {
  graph: string;
  /** The samples since the last telemetry, as 32-bit floats at the project's rate. Sides are averaged. */
  scope: Uint8Array;
  probe: Uint8Array | null;
  panel: Uint8Array | null;
  inputLevels: Level[];
  outputLevels: Level[];
  units: Record<string, UnitReading>;
}
