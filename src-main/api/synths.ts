import { z } from 'zod';
import type { Level } from '#engine/dsp/level-meter.ts';

/** The graphs of a project that can sound by themselves. */
export const synthNameSchema = z.enum(['diagram', 'matrix']);
export type SynthName = z.infer<typeof synthNameSchema>;

export interface SynthRun {
  /** A new one starts the diagram from its beginning. */
  id: number;
  /** It begins with the first frame of the take that is about to be recorded. */
  waitsForTake: boolean;
}

export type SynthTelemetry = Partial<Record<SynthName, { levels: Level[]; voices: number }>>;
