import { InputError, messageOf, within } from '#engine/errors.ts';
import { parseFormula } from '#engine/formats/formula.ts';
import type { Instrument, Parameter, ParameterTable, PlainValue, Zone } from './declaration.ts';
import { clamp } from './parameter.ts';
import { storedSoundOf } from './sound-reference.ts';

export const MAX_DRAWING_POINTS = 4096;

/** Audio parameters are left out, since audio is not a plain value. */
export function defaultValues(table: ParameterTable): Record<string, PlainValue> {
  const values: Record<string, PlainValue> = {};
  for (const [key, parameter] of Object.entries(table)) {
    if (parameter.kind !== 'audio') values[key] = parameter.default;
  }
  return values;
}

/** Checks values from outside, and fills in the defaults of those that are absent. */
export function resolveValues(
  table: ParameterTable,
  given: Record<string, unknown>,
): Record<string, PlainValue> {
  const values = defaultValues(table);
  for (const [key, value] of Object.entries(given)) {
    const parameter = findParameter(table, key);
    if (value === undefined) continue;
    values[key] = checkedValue(key, parameter, value);
  }
  return values;
}

/** Of values that were meant for another version of the table, those that it takes. Numbers are brought into range. */
export function fittedValues(
  table: ParameterTable,
  given: Readonly<Record<string, PlainValue>> = {},
): Record<string, PlainValue> {
  const entries = Object.entries(given).flatMap(([key, value]) => {
    if (!Object.hasOwn(table, key)) return [];
    const parameter = table[key];
    const isNumber = parameter.kind === 'number' && typeof value === 'number';
    const fitted = isNumber ? clamp(value, parameter.min, parameter.max) : value;
    return isAllowed(parameter, fitted) ? [[key, fitted] as const] : [];
  });
  return Object.fromEntries(entries);
}

export function checkedValue(key: string, parameter: Parameter, value: unknown): PlainValue {
  if (isAllowed(parameter, value)) return value;
  if (parameter.kind === 'instrument' && isInstrumentShaped(value))
    value.zones.forEach((zone, index) =>
      within(`zones[${index}]`, () => resolveValues(parameter.zone, zone)),
    );
  const detail =
    parameter.kind === 'formula' && typeof value === 'string' ? `: ${faultOfFormula(value)}` : '';
  throw new InputError(`${key} must be ${describeAllowed(parameter)}${detail}`);
}

export function faultOfFormula(text: string): string | null {
  try {
    parseFormula(text);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

/** False for a parameter that another one has made meaningless. */
export function isInUse(table: ParameterTable, values: Record<string, PlainValue>, key: string): boolean {
  const { shownIf } = table[key];
  if (!shownIf) return true;
  const other = table[shownIf.key];
  return (values[shownIf.key] ?? (other.kind !== 'audio' && other.default)) === shownIf.is;
}

export function findParameter(table: ParameterTable, key: string): Parameter {
  if (Object.hasOwn(table, key)) return table[key];
  const keys = Object.keys(table);
  const advice = keys.length > 0 ? `choose from ${keys.join(', ')}` : 'it takes none';
  throw new InputError(`there is no parameter "${key}"; ${advice}`);
}

/** Words that can follow "must be". */
export function describeAllowed(parameter: Parameter): string {
  switch (parameter.kind) {
    case 'number': {
      const unit = parameter.unit === 'pan' || parameter.unit === 'key' ? '' : parameter.unit;
      return `a number from ${parameter.min} to ${parameter.max} ${unit}`.trim();
    }
    case 'choice':
      return `one of ${Object.keys(parameter.choices).join(', ')}`;
    case 'switch':
      return 'on or off';
    case 'drawing':
      return `a list of 1 to ${MAX_DRAWING_POINTS} numbers from ${parameter.min} to ${parameter.max}`;
    case 'formula':
      return 'a formula in x';
    case 'sound':
      return `one of ${Object.keys(parameter.made).join(', ')}, or a sound of up to ${parameter.longest} s`;
    case 'track':
      return 'the id of a track';
    case 'instrument':
      return 'an instrument';
    case 'audio':
      return 'audio';
  }
}

export function isAllowed(parameter: Parameter, value: unknown): value is PlainValue {
  switch (parameter.kind) {
    case 'number':
      return isWithin(parameter, value);
    case 'choice':
      return typeof value === 'string' && Object.hasOwn(parameter.choices, value);
    case 'switch':
      return typeof value === 'boolean';
    case 'drawing':
      if (!Array.isArray(value) || value.length === 0 || value.length > MAX_DRAWING_POINTS) return false;
      // The copy turns holes, which `every` would skip, into undefined.
      return Array.from<unknown>(value).every((point) => isWithin(parameter, point));
    case 'formula':
      return typeof value === 'string' && faultOfFormula(value) === null;
    case 'sound': {
      const stored = storedSoundOf(value);
      return stored
        ? stored.frames <= parameter.longest * stored.sampleRate
        : typeof value === 'string' && Object.hasOwn(parameter.made, value);
    }
    case 'track':
      return typeof value === 'string';
    case 'instrument':
      return isInstrumentShaped(value) && value.zones.every((zone) => isSoundZone(parameter.zone, zone));
    case 'audio':
      return false;
  }
}

function isWithin({ min, max }: { min: number; max: number }, value: unknown): boolean {
  return typeof value === 'number' && value >= min && value <= max;
}

function isInstrumentShaped(value: unknown): value is Instrument {
  return typeof value === 'object' && value !== null && 'zones' in value;
}

/** An instrument may have thousands, and is checked after every edit. */
const soundZones = new WeakSet<Zone>();

function isSoundZone(table: ParameterTable, zone: Zone): boolean {
  if (soundZones.has(zone)) return true;
  const isSound = Object.entries(zone).every(
    ([key, value]) => Object.hasOwn(table, key) && isAllowed(table[key], value),
  );
  if (isSound) soundZones.add(zone);
  return isSound;
}
