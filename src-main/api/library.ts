import * as z from 'zod';
import type { Findings } from '#engine/analysis/analysis.ts';
import { LIBRARY_COLUMN_KEYS, type LibraryColumn } from '#engine/analysis/library-columns.ts';
import { isTempoRange, TEMPO_RANGE_RULE } from '#engine/analysis/tempo/tempo-range.ts';
import { secondsSchema, spanSchema } from '#engine/project/field-schemas.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import type { Seconds } from '#engine/quantities.ts';
import { nothing, pathSchema } from './argument-schemas.ts';

const column = z.enum(LIBRARY_COLUMN_KEYS);
const id = z.int().min(1);
const ids = z.array(id);
const bounds = z.tuple([z.number().nullable(), z.number().nullable()]);
const sortSchema = z.object({ column, isDescending: z.boolean() });

export const librarySettingsSchema = z.object({
  /** The ids of those that are ticked. */
  analyzers: z.array(z.string().max(100)).max(100),
  tempoRange: z
    .object({ lowest: z.number(), highest: z.number() })
    .refine(isTempoRange, TEMPO_RANGE_RULE)
    .nullable(),
  libraryColumns: z.array(column).max(100),
  librarySort: sortSchema,
});

const querySchema = z.object({
  /** Each of its words must be in the path or the tags. */
  text: z.string().max(500),
  bpm: bounds,
  integratedLufs: bounds,
  duration: bounds,
  key: z.string().max(20).nullable(),
  /** Only the tracks that go with this one in key and tempo. */
  mixesWith: id.nullable(),
  sort: sortSchema,
});
export type LibraryQuery = z.infer<typeof querySchema>;

export type LibraryRow = Record<LibraryColumn, string | number | null> & {
  id: number;
  name: string;
  /** Null for one that came from another program's list. */
  path: string | null;
  /** Why it could not be analysed. */
  error: string | null;
  isMissing: 0 | 1;
  /** The user's own tempo, which `bpm` then is too. */
  ownBpm: number | null;
};

export interface TrackFindings extends Findings {
  /** Warnings, and what another program's list said. */
  extras: [name: string, text: string][];
}

export interface LibraryState {
  /** Rises when rows change. */
  revision: number;
  /** Of the files that are being analysed. `done` has a fraction. */
  batch: { done: number; total: number } | null;
  /** The row that the preview is of, and the place in its file at which that begins. */
  audition: { id: number; from: Seconds } | null;
}

export const LIBRARY_COMMAND_SCHEMAS = {
  /** It answers at once, and the batch goes on. */
  addToLibrary: z.object({ paths: z.array(pathSchema) }),
  addDemoToLibrary: nothing,
  analyzeAgain: z.object({ ids }),
  cancelAnalysis: nothing,
  checkLibraryFiles: nothing,
  libraryRows: z.object({ query: querySchema, start: z.int().min(0), count: z.int().min(0).max(500) }),
  libraryIds: z.object({ query: querySchema }),
  libraryTrack: z.object({ id }),
  /** A `factor` goes on each track's present tempo, so 1 locks it. Null goes back to what was measured. */
  correctTempo: z.object({
    ids,
    to: z
      .union([
        z.object({ factor: z.literal([0.5, 1, 2]) }),
        z.object({ bpm: z.number().min(TEMPO.min).max(TEMPO.max) }),
      ])
      .nullable(),
  }),
  removeFromLibrary: z.object({ ids }),
  audition: z.object({ id, from: secondsSchema }),
  sendTracks: z.object({ ids, to: z.enum(['editor', 'sampler']) }),
  exportLibrary: z.object({ query: querySchema, path: pathSchema, format: z.enum(['csv', 'json']) }),
  importLibrary: z.object({ path: pathSchema }),
  analyzeSelection: z.object({ span: spanSchema }),
  resetLoudness: nothing,
};

export interface LibraryResults {
  /** `found` rows pass the query, of `total`. */
  libraryRows: { rows: LibraryRow[]; found: number; total: number };
  libraryIds: number[];
  /** How many are missing. */
  checkLibraryFiles: number;
  libraryTrack: { row: LibraryRow; findings: TrackFindings } | null;
  /** Null if the job was cancelled. */
  analyzeSelection: Findings | null;
}
