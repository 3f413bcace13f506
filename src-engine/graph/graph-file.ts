import * as z from 'zod';
import { InputError } from '#engine/errors.ts';
import { describeIssue, type VersionedFormat, versionOf } from '#engine/formats/json.ts';
import { channelIdSchema } from '#engine/project/field-schemas.ts';
import { checkGraph } from './check-graph.ts';
import type { Graph } from './document.ts';
import { oneToACell } from './placement.ts';

/** What diagram files and preset files have in common. */

/** The stored sounds that its units use: for each channel id, little-endian floats in base 64. */
export type EmbeddedSounds = Readonly<Record<string, string>>;
export const embeddedSoundsSchema = z.record(channelIdSchema, z.string()).default({});

function block(brackets: '[]' | '{}', lines: string[]): string {
  return lines.length === 0 ? brackets : `${brackets[0]}\n    ${lines.join(',\n    ')}\n  ${brackets[1]}`;
}

function oneLine(item: object): string {
  return JSON.stringify(item, null, 1).replaceAll(/\n */g, ' ');
}

/** One line for each unit and cable, which keeps a file easy to read and to compare. */
export function encodeGraphFile(
  { name: format, version }: VersionedFormat,
  head: object,
  { units, cables }: Graph,
  sounds: EmbeddedSounds,
): string {
  const entriesOf = (fields: object): string[] =>
    Object.entries(fields).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  const fields = [
    ...entriesOf({ format, version, ...head }),
    `"units": ${block(
      '[]',
      units.map(({ id, type, name, x, y, values }) =>
        oneLine({ id, type, name: name || undefined, x, y, values }),
      ),
    )}`,
    `"cables": ${block('[]', cables.map(oneLine))}`,
    ...(Object.keys(sounds).length > 0 ? [`"sounds": ${block('{}', entriesOf(sounds))}`] : []),
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}

export function decodeGraphFile<File extends Graph>(
  format: VersionedFormat,
  schema: z.ZodType<File>,
  json: unknown,
): File {
  versionOf(json, format);
  const parsed = schema.safeParse(json);
  if (!parsed.success) throw new InputError(describeIssue(parsed.error.issues[0]));
  const file = { ...parsed.data, units: oneToACell(parsed.data.units) };
  checkGraph(file, { namesPaths: true });
  return file;
}
