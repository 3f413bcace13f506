import * as z from 'zod';
import type { Level } from '#engine/dsp/level-meter.ts';
import { SYNTH_NAMES, type SynthName } from '#engine/project/graph-names.ts';

export type { SynthName };

/** The graphs of a project that can sound by themselves. */
export const synthNameSchema = z.enum(SYNTH_NAMES);

export interface SynthRun {
  /** A new one starts the diagram from its beginning. */
  id: number;
  /** It begins with the first frame of the take that is about to be recorded, with the first note, or else at once. */
  waitsFor: 'take' | 'note' | null;
}

/** Of those that sound. */
export type SynthTelemetry = Partial<Record<SynthName, { runId: number; levels: Level[]; voices: number }>>;
