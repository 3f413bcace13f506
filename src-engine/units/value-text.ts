import type { AudioParameter, Parameter, PlainValue } from './declaration.ts';
import { parseValue } from './parameter-text.ts';
import { checkedValue } from './values.ts';

type PlainParameter = Exclude<Parameter, AudioParameter>;

const ON_WORDS = ['on', 'true', 'yes', '1'];
const OFF_WORDS = ['off', 'false', 'no', '0'];

/** Reads a value of any kind from typed text. A drawing is numbers between spaces or semicolons. */
export function parseTypedValue(key: string, parameter: PlainParameter, typed: string): PlainValue {
  return checkedValue(key, parameter, interpret(parameter, typed.trim().toLowerCase()));
}

function switchOf(text: string): boolean | undefined {
  return [...ON_WORDS, ...OFF_WORDS].includes(text) ? ON_WORDS.includes(text) : undefined;
}

function interpret(parameter: PlainParameter, text: string): unknown {
  switch (parameter.kind) {
    case 'number':
      return parameter.isToggle && /^\D/.test(text) ? Number(switchOf(text)) : parseValue(parameter, text);
    case 'choice':
      return Object.keys(parameter.choices).find((choice) => choice.toLowerCase() === text);
    case 'switch':
      return switchOf(text);
    case 'formula':
    case 'sound':
    case 'track':
    case 'instrument':
      return text;
    case 'drawing':
      return text.match(/[^\s;]+/g)?.map((point) => Number(point.replace(',', '.').replace('−', '-')));
  }
}
