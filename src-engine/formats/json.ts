import { InputError, messageOf } from '#engine/errors.ts';
import { decodeTextWithDoubt, lineAt } from './text.ts';

/** A kind of JSON document of ours, which states its `format` and `version`. */
export interface VersionedFormat {
  name: string;
  noun: string;
  /** The newest, which is the one that is written. */
  version: number;
}

/** Takes any of the encodings that an editor may have saved it in. An error gives the line if it is known. */
export function parseJson(bytes: Uint8Array): unknown {
  const { text, doubt } = decodeTextWithDoubt(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.trim() === '') throw new InputError('it is empty');
    // In Japanese and Chinese code pages, a letter's second byte may be a backslash.
    const hint = doubt ? ` (${doubt})` : '';
    throw new InputError(`line ${lineOfFault(text, messageOf(error))} is not valid JSON${hint}`);
  }
}

function isCutShort(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const message = messageOf(error);
    return message.includes('end of JSON') || Number(/position (\d+)/.exec(message)?.[1]) >= text.length;
  }
}

/** Not every message has a position. Then the fault is where the text first stops being a valid beginning. */
function lineOfFault(text: string, message: string): number {
  const stated = /position (\d+)/.exec(message)?.[1];
  let [good, bad] = stated ? [Number(stated), Number(stated)] : [0, text.trimEnd().length];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (isCutShort(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return lineAt(text, good);
}

/** Refuses other documents, and versions from a later release. */
export function versionOf(json: unknown, { name, noun, version: newest }: VersionedFormat): number {
  const { format, version } = (json ?? {}) as Record<string, unknown>;
  if (format !== name) throw new InputError(`it is not a Waveloom ${noun}`);
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw new InputError('its version is not valid');
  if (version <= newest) return version;
  throw new InputError(
    `it is a version ${version} ${noun}, from a newer Waveloom; this one reads up to version ${newest}`,
  );
}

/** A fault that a schema found, with the way to it: "tracks[2].pan: Too big…". */
export function describeIssue({ path, message }: { path: PropertyKey[]; message: string }): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return path.length > 0 ? `${steps.join('').replace(/^\./, '')}: ${message}` : message;
}
