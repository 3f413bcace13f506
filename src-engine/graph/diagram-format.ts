import { z } from 'zod';
import { InputError } from '#engine/errors.ts';
import { describeIssue, type VersionedFormat, versionOf } from '#engine/formats/json.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import { checkGraph, graphSchema } from './check-graph.ts';
import type { Graph } from './document.ts';
import { oneToACell } from './placement.ts';

/** docs/diagram-files.md describes it. A change needs a new version, a migration, and a fixture in test_data. */
export const DIAGRAM_FORMAT: VersionedFormat = { name: 'waveloom-diagram', noun: 'diagram', version: 1 };
export const DIAGRAM_EXTENSION = '.wldiagram';

export interface Diagram extends Graph {
  /** Quarter notes a minute, for playing it outside a project. */
  readonly bpm: number;
}

const diagramSchema = graphSchema.extend({
  bpm: z
    .number()
    .min(TEMPO.min / 4)
    .max(TEMPO.max * 2)
    .default(TEMPO.default),
});

/** One line for each unit and cable, which keeps a file easy to read and to compare. */
export function encodeDiagram({ bpm, units, cables }: Diagram): string {
  const list = (items: readonly object[]): string =>
    items.length === 0
      ? '[]'
      : `[\n${items.map((item) => `    ${JSON.stringify(item, null, 1).replaceAll(/\n */g, ' ')}`).join(',\n')}\n  ]`;
  const fields = [
    `"format": "${DIAGRAM_FORMAT.name}"`,
    `"version": ${DIAGRAM_FORMAT.version}`,
    `"bpm": ${bpm}`,
    `"units": ${list(units.map(({ id, type, name, x, y, values }) => ({ id, type, name: name || undefined, x, y, values })))}`,
    `"cables": ${list(cables)}`,
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

export function decodeDiagram(json: unknown): Diagram {
  versionOf(json, DIAGRAM_FORMAT);
  const parsed = diagramSchema.safeParse(json);
  if (!parsed.success) throw new InputError(describeIssue(parsed.error.issues[0]));
  const diagram = { ...parsed.data, units: oneToACell(parsed.data.units) };
  checkGraph(diagram, { namesPaths: true });
  return diagram;
}
