import { InputError } from '#engine/errors.ts';
import { MAX_CABLES, MAX_FILE_CHANNELS, MAX_GRID_DISTANCE, MAX_UNITS } from '#engine/limits.ts';
import { numberIn } from '../decimal.ts';
import { decodeText } from '../text.ts';
import { type DiaClass, findDiaClass } from './classes.ts';

export interface DiaUnit {
  className: string;
  /** Undefined for a class from a DiaSynth plugin. */
  known: DiaClass | undefined;
  name: string;
  x: number;
  y: number;
  channel: number;
  /** Of a constant. */
  value: number;
  tablePath: string;
}

export interface DiaCable {
  from: number;
  to: number;
  port: number;
}

export interface DiaFile {
  channels: number;
  units: DiaUnit[];
  cables: DiaCable[];
}

const GREATEST_CONSTANT = 1e6;
const MAX_PLUGIN_PORTS = 64;
const LONGEST_QUOTE = 40;

class Lines {
  readonly #text: string;
  /** A file that has been converted for Windows again and again has a return for each time. */
  readonly #pattern = /([^\r\n]*)(?:\r{0,3}\n|\r|$)/y;
  #number = 0;
  #line = '';

  constructor(text: string) {
    this.#text = text;
  }

  get current(): string {
    return this.#line;
  }

  next(what: string): string {
    this.#number++;
    if (this.#pattern.lastIndex >= this.#text.length)
      throw this.fault(`the file ends where ${what} should follow`);
    return (this.#line = this.#pattern.exec(this.#text)![1].trim());
  }

  /** Only a name or a path may be blank, so elsewhere blank lines are passed over. */
  nextFilled(what: string): string {
    while (this.next(what) === '');
    return this.#line;
  }

  integers(what: string, ...ranges: [min: number, max: number][]): number[] {
    const words = this.nextFilled(what).split(/\s+/, ranges.length + 1);
    if (words.length !== ranges.length || !words.every((word) => /^[+-]?\d+$/.test(word)))
      throw this.wrong(what);
    return words.map((word, index) => {
      const [min, max] = ranges[index];
      if (Number(word) >= min && Number(word) <= max) return Number(word) + 0;
      throw this.wrong(`${what}, from ${min} to ${max}`);
    });
  }

  decimal(what: string): number {
    const number = numberIn(this.nextFilled(what));
    if (number === undefined) throw this.wrong(what);
    return number;
  }

  wrong(what: string): InputError {
    const quote = this.#line.length > LONGEST_QUOTE ? `${this.#line.slice(0, LONGEST_QUOTE)}…` : this.#line;
    return this.fault(`${JSON.stringify(quote)} should be ${what}`);
  }

  fault(cause: string): InputError {
    return new InputError(`line ${this.#number}: ${cause}`);
  }
}

function readUnit(lines: Lines, channels: number): DiaUnit {
  const isOutput = lines.nextFilled("a unit's class").toUpperCase() === 'OUTPUT-UNIT';
  const [channel] = isOutput ? lines.integers('a channel', [0, channels - 1]) : [0];
  const path = isOutput ? lines.nextFilled("a unit's class") : lines.current;
  // It looks for what is wrong, since matching all of a long line would overflow the pattern's stack.
  if (/^\P{L}|[^\p{L}\d_$.]/u.test(path)) throw lines.wrong("a unit's class");
  const className = path.slice(path.lastIndexOf('.') + 1);
  const known = findDiaClass(className);

  const name = lines.next("a unit's name");
  const reach: [number, number] = [-MAX_GRID_DISTANCE / 2, MAX_GRID_DISTANCE / 2];
  const [x, y] = lines.integers('a grid cell', reach, reach);
  const value = known?.type === 'constant' ? lines.decimal("a constant's value") : 0;
  if (Math.abs(value) > GREATEST_CONSTANT) throw lines.wrong(`a value within ±${GREATEST_CONSTANT}`);
  const tablePath = known?.table ? lines.next('the path of a table') : '';
  return { className, known, name, x, y, channel, value, tablePath };
}

/** docs/diagram-files.md describes the format. */
export function parseDia(bytes: Uint8Array): DiaFile {
  const lines = new Lines(decodeText(bytes));
  if (lines.decimal('the version of a DiaSynth diagram') !== 1) throw lines.wrong('version 1.0');
  const [channels] = lines.integers('the number of channels', [1, MAX_FILE_CHANNELS]);
  const [count] = lines.integers('the number of units', [0, MAX_UNITS]);
  const units = Array.from({ length: count }, () => readUnit(lines, channels));

  const cables: DiaCable[] = [];
  for (const [from, source] of units.entries()) {
    const [leaving] = lines.integers('a number of cables', [0, MAX_CABLES - cables.length]);
    if (leaving > 0 && source.known?.type === 'output')
      throw lines.fault('no cable can leave an output unit');
    for (let cable = 0; cable < leaving; cable++) {
      const [to, port] = lines.integers('a unit and a port', [0, count - 1], [0, MAX_PLUGIN_PORTS - 1]);
      const { known, className } = units[to];
      if (known && port >= known.ports.length) throw lines.fault(`${className} has no port ${port}`);
      cables.push({ from, to, port });
    }
  }
  return { channels, units, cables };
}
