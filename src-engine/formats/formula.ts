import { InputError } from '#engine/errors.ts';

/** A formula becomes a tree of closures over the tables below. No part of it is ever run as code. */
export type Formula = (x: number) => number;

export const MAX_FORMULA_LENGTH = 500;

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);

const OF_ONE = new Map<string, Formula>([
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const).map(named),
  ...(['exp', 'log', 'log2', 'log10', 'sqrt', 'abs', 'sign', 'floor', 'ceil', 'round'] as const).map(named),
  ['ln', Math.log],
]);

type Operator = (a: number, b: number) => number;

const OF_TWO = new Map<string, Operator>([
  ['min', Math.min],
  ['max', Math.max],
  ['pow', Math.pow],
]);

const SUMS = new Map<string, Operator>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
]);

const PRODUCTS = new Map<string, Operator>([
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a - b * Math.floor(a / b)],
]);

const SPELLINGS: Record<string, string> = { '**': '^', '×': '*', '·': '*', '÷': '/', '−': '-', ';': ',' };
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-zπ]+\d*|\*\*|\S/g;

export const FORMULA_FUNCTIONS = [...OF_ONE.keys(), ...OF_TWO.keys()];

function named(name: keyof Math): [string, Formula] {
  return [String(name), Math[name] as Formula];
}

function combined(operator: Operator, a: Formula, b: Formula): Formula {
  return (x) => operator(a(x), b(x));
}

/** Recursive descent, with a method for each level of precedence. */
class Parser {
  readonly #tokens: { text: string; column: number }[];
  #position = 0;

  constructor(text: string) {
    this.#tokens = Array.from(text.toLowerCase().matchAll(TOKEN), ({ 0: token, index }) => ({
      text: Object.hasOwn(SPELLINGS, token) ? SPELLINGS[token] : token,
      column: index + 1,
    }));
  }

  whole(): Formula {
    const formula = this.#sum();
    if (this.#next !== '') this.#fail('an operator');
    return formula;
  }

  get #next(): string {
    return this.#tokens.at(this.#position)?.text ?? '';
  }

  #fail(wanted: string): never {
    const token = this.#tokens.at(this.#position);
    if (!token) throw new InputError(`it ends where ${wanted} should follow`);
    throw new InputError(`"${token.text}" at character ${token.column} should be ${wanted}`);
  }

  #accept(text: string): boolean {
    if (this.#next !== text) return false;
    this.#position++;
    return true;
  }

  #sumUntil(closer: string): Formula {
    const formula = this.#sum();
    return this.#accept(closer) ? formula : this.#fail(`"${closer}"`);
  }

  #sum(): Formula {
    let formula = this.#product();
    for (let operator; (operator = SUMS.get(this.#next));) {
      this.#position++;
      formula = combined(operator, formula, this.#product());
    }
    return formula;
  }

  /** A name or a bracket straight after a value multiplies it, as in 3x. */
  #product(): Formula {
    let formula = this.#signed();
    while (PRODUCTS.has(this.#next) || /^[a-zπ(]/.test(this.#next)) {
      const symbol = PRODUCTS.has(this.#next) ? this.#tokens[this.#position++].text : '*';
      formula = combined(PRODUCTS.get(symbol)!, formula, this.#signed());
    }
    return formula;
  }

  #signed(): Formula {
    if (this.#accept('+')) return this.#signed();
    if (this.#accept('-')) return combined(SUMS.get('-')!, () => 0, this.#signed());
    const base = this.#value();
    return this.#accept('^') ? combined(Math.pow, base, this.#signed()) : base;
  }

  #value(): Formula {
    if (this.#accept('(')) return this.#sumUntil(')');
    if (this.#accept('x')) return (x) => x;
    const token = this.#next;
    const constant = /^\.?\d/.test(token) ? Number(token) : CONSTANTS.get(token);
    const [ofOne, ofTwo] = [OF_ONE.get(token), OF_TWO.get(token)];
    if (constant === undefined && !ofOne && !ofTwo) this.#fail('a number, x or a known function');
    this.#position++;
    if (constant !== undefined) return () => constant;

    if (!this.#accept('(')) this.#fail('"("');
    if (ofTwo) return combined(ofTwo, this.#sumUntil(','), this.#sumUntil(')'));
    const argument = this.#sumUntil(')');
    return (x) => ofOne!(argument(x));
  }
}

/** A comma between digits is tried as a separator first, and then as a decimal mark. */
export function parseFormula(text: string): Formula {
  if (text.length > MAX_FORMULA_LENGTH)
    throw new InputError(`it is over ${MAX_FORMULA_LENGTH} characters long`);
  try {
    return new Parser(text).whole();
  } catch (error) {
    const withPoints = text.replaceAll(/(?<=\d),(?=\d)/g, '.');
    if (withPoints === text) throw error;
    return new Parser(withPoints).whole();
  }
}
