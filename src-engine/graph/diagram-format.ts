import * as z from 'zod';
import type { VersionedFormat } from '#engine/formats/json.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import type { Graph } from './document.ts';
import { decodeGraphFile, type EmbeddedSounds, embeddedSoundsSchema, encodeGraphFile } from './graph-file.ts';
import { graphSchema } from './graph-schemas.ts';

/** docs/diagram-files.md describes it. A change needs a new version, a migration, and a fixture in test_data. */
const DIAGRAM_FORMAT: VersionedFormat = { name: 'waveloom-diagram', noun: 'diagram', version: 1 };
export const DIAGRAM_EXTENSION = '.wldiagram';

export interface Diagram extends Graph {
  /** Quarter notes a minute, for playing it outside a project. */
  readonly bpm: number;
  readonly sounds: EmbeddedSounds;
}

const diagramSchema = graphSchema.extend({
  bpm: z
    .number()
    .min(TEMPO.min / 4)
    .max(TEMPO.max * 2)
    .default(TEMPO.default),
  sounds: embeddedSoundsSchema,
});

export function encodeDiagram({ bpm, sounds, ...graph }: Diagram): string {
  return encodeGraphFile(DIAGRAM_FORMAT, { bpm }, graph, sounds);
}

export function decodeDiagram(json: unknown): Diagram {
  return decodeGraphFile(DIAGRAM_FORMAT, diagramSchema, json);
}
