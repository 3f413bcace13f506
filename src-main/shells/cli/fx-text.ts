import { InputError } from '#engine/errors.ts';
import type { Operation } from '#engine/operations/operation.ts';
import { findOperation } from '#engine/operations/registry.ts';
import { resolveOperationValues } from '#engine/operations/run-operation.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { parseTypedValue } from '#engine/units/value-text.ts';
import { findParameter } from '#engine/units/values.ts';

/** One `--fx` flag, checked as far as can be without reading a file. */
export interface Fx {
  operation: Operation;
  values: Record<string, PlainValue>;
  /** The path given for each audio parameter. */
  files: Record<string, string>;
}

/** A comma separates only before `name=` or at the end, so that decimals and paths may hold commas. */
const SEPARATOR = /,(?=\s*[a-z][\w-]*\s*=|\s*$)/i;

/** Reads `ID` or `ID:name=value,…`. */
export function parseFx(text: string): Fx {
  const [id, settings] = splitAtFirst(text, ':');
  const operation = findOperation(id.trim().toLowerCase());
  const given: Record<string, PlainValue> = {};
  const files: Record<string, string> = {};

  for (const setting of (settings ?? '').split(SEPARATOR)) {
    if (setting.trim() === '') continue;
    const [name, typed] = splitAtFirst(setting, '=');
    const key = name.trim().toLowerCase();
    const parameter = findParameter(operation.parameters, key);
    if (!typed) throw new InputError(`${key} needs a value, as in ${key}=…`);
    if (Object.hasOwn(given, key) || Object.hasOwn(files, key)) throw new InputError(`${key} is given twice`);
    if (parameter.kind === 'audio') files[key] = typed;
    else given[key] = parseTypedValue(key, parameter, typed);
  }
  return { operation, values: resolveOperationValues(operation, given), files };
}

function splitAtFirst(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}
