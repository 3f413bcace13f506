import { createHash } from 'node:crypto';
import { messageOf } from '#engine/errors.ts';
import { decodeText } from '#engine/formats/text.ts';
import { readDocument } from '../storage/file-io.ts';

const MAX_BYTES = 4 * 2 ** 20;

/** A plugin as it is sent to the threads that run it. */
export interface PluginCode {
  /** Differs for each file and each version of it, and is never 0. */
  serial: number;
  path: string;
  /** CommonJS, with every line where it was. */
  script: string;
}

export interface PluginFault {
  line: number | null;
  cause: string;
}

export function placeOfFault(file: string, { line, cause }: PluginFault): string {
  return `${file}${line === null ? '' : `:${line}`}: ${cause}`;
}

/** The line is the innermost that lies in the plugin's own file. */
export function faultOf(error: unknown, path: string): PluginFault {
  const { stack, loc } = Object(error) as { stack?: unknown; loc?: { line: number } };
  const line = loc?.line ?? parseInt(String(stack).split(`${path}:`).at(1) ?? '', 10);
  return { line: line > 0 ? line : null, cause: messageOf(error).replace(/ \(\d+:\d+\)$|\n[^]*/, '') };
}

export function readPluginText(path: string): { serial: number; text: string } {
  const text = decodeText(readDocument(path, MAX_BYTES));
  return { serial: createHash('sha256').update(path).update(text).digest().readInt32LE() | 1, text };
}

/** Strips the types, and checks none. */
export async function compile(text: string): Promise<string> {
  const { transform } = await import('sucrase');
  try {
    return transform(text, {
      transforms: ['typescript', 'imports'],
      disableESTransforms: true,
    }).code;
  } catch (error) {
    // Sucrase is quick and keeps the lines, but it blames a mistake in an arrow function on its first line.
    (await import('@babel/parser')).parse(text, { sourceType: 'module', plugins: ['typescript'] });
    throw error;
  }
}
