import { InputError } from '#engine/errors.ts';
import type { AudioParameter, Parameter, PlainValue } from './declaration.ts';
import { parseValue } from './parameter-text.ts';
import { describeAllowed, isAllowed } from './values.ts';

type PlainParameter = Exclude<Parameter, AudioParameter>;

const ON_WORDS = ['on', 'true', 'yes', '1'];
const OFF_WORDS = ['off', 'false', 'no', '0'];

/** Reads a value of any kind from typed text. A drawing is numbers between spaces or semicolons. */
export function parseTypedValue(key: string, parameter: PlainParameter, typed: string): PlainValue {
  const value = interpret(parameter, typed.trim().toLowerCase());
  if (isAllowed(parameter, value)) return value;
  throw new InputError(`${key} must be ${describeAllowed(parameter)}`);
}

function interpret(parameter: PlainParameter, text: string): unknown {
  switch (parameter.kind) {
    case 'number':
      return parseValue(parameter, text);
    case 'choice':
      return Object.keys(parameter.choices).find((choice) => choice.toLowerCase() === text);
    case 'switch':
      return [...ON_WORDS, ...OFF_WORDS].includes(text) ? ON_WORDS.includes(text) : undefined;
    case 'drawing':
      return text.match(/[^\s;]+/g)?.map((point) => Number(point.replace(',', '.').replace('−', '-')));
  }
}
