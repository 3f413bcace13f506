import { InputError } from '#engine/errors.ts';
import type { Graph } from '#engine/graph/document.ts';
import { isModule, soleEffect } from '#engine/graph/effect-graph.ts';
import type { Operation } from '#engine/operations/operation.ts';
import { findOperation } from '#engine/operations/registry.ts';
import { resolveOperationValues } from '#engine/operations/run-operation.ts';
import type { ParameterTable, PlainValue, SoundParameter } from '#engine/units/declaration.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Unit } from '#engine/units/unit.ts';
import { parseTypedValue } from '#engine/units/value-text.ts';
import { findParameter } from '#engine/units/values.ts';
import { readSoundFile } from '../../storage/sound-files.ts';
import { printWarning } from './terminal.ts';

interface Settings {
  values: Record<string, PlainValue>;
  /** The path given for each parameter that takes audio. */
  files: Record<string, string>;
}

export interface OperationStage extends Settings {
  operation: Operation;
}

export interface EffectsStage {
  graph: Graph;
  sounds: Map<string, Float32Array>;
}

/** One `--fx` or `--preset` flag. */
export type Fx = OperationStage | EffectsStage;

/** A comma separates only before `name=` or at the end, so that decimals and paths may hold commas. */
const SEPARATOR = /,(?=\s*[a-z][\w-]*\s*=|\s*$)/i;

function parseSettings(parameters: ParameterTable, text: string): Settings {
  const { values, files }: Settings = { values: {}, files: {} };
  for (const setting of text.split(SEPARATOR)) {
    if (setting.trim() === '') continue;
    const [name, typed] = splitAtFirst(setting, '=');
    const word = name.trim().toLowerCase();
    const key = Object.keys(parameters).find((each) => each.toLowerCase() === word) ?? word;
    const parameter = findParameter(parameters, key);
    if (!typed) throw new InputError(`${key} needs a value, as in ${key}=…`);
    if (Object.hasOwn(values, key) || Object.hasOwn(files, key))
      throw new InputError(`${key} is given twice`);
    if (
      parameter.kind === 'audio' ||
      (parameter.kind === 'sound' && !Object.hasOwn(parameter.made, typed.trim().toLowerCase()))
    )
      files[key] = typed;
    else values[key] = parseTypedValue(key, parameter, typed);
  }
  return { values, files };
}

async function effectStage(unit: Unit, { values, files }: Settings): Promise<EffectsStage> {
  const sounds: EffectsStage['sounds'] = new Map();
  for (const [key, path] of Object.entries(files)) {
    const { reference, channels, warnings } = await readSoundFile(
      path,
      (unit.parameters[key] as SoundParameter).longest,
    );
    values[key] = reference;
    channels.forEach((samples, id) => sounds.set(id, samples));
    warnings.forEach(printWarning);
  }
  return { graph: soleEffect(unit.id, values), sounds };
}

/** Reads `ID` or `ID:name=value,…`. */
export async function parseFx(text: string): Promise<Fx> {
  const [typedId, settings = ''] = splitAtFirst(text, ':');
  const id = typedId.trim().toLowerCase();
  const unit = findUnit(id);
  if (unit && isModule(unit)) return effectStage(unit, parseSettings(unit.parameters, settings));
  const operation = findOperation(id);
  const { values, files } = parseSettings(operation.parameters, settings);
  return { operation, values: resolveOperationValues(operation, values), files };
}

function splitAtFirst(text: string, separator: string): [string, string?] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}
