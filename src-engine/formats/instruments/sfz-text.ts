import { InputError } from '#engine/errors.ts';

const MAX_INCLUDE_DEPTH = 16;
const MAX_INCLUDES = 20_000;
/** Of all text once it is included and expanded, since a few lines of either can multiply without end. */
const MAX_CHARACTERS = 32 * 2 ** 20;
const LONGEST_LINE = 2 ** 22;

export type SfzToken = { header: string } | { opcode: string; value: string };

/** Gives the text of an included file, or null if there is none. */
export type ReadInclude = (path: string) => string | null;

/** A header, a directive, or the start of an opcode. A value runs up to the next of them, and so may hold spaces. */
const MARK =
  /<(\w{1,32})>|#define[ \t]+(\$\w{1,100})[ \t]+|#include[ \t]*"([^"]{1,1000})"|(?<![^\s>"])([\w$]{1,200})[ \t]{0,100}=/gi;

function withoutComments(text: string): string {
  return text.replaceAll(/\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g, ' ');
}

/** Headers and opcodes in lower case, and values without quotes, with `#include` and `#define` carried out. */
export function* tokensOfSfz(text: string, readInclude: ReadInclude): Generator<SfzToken> {
  const defines = new Map<string, string>();
  const spent = { characters: 0, includes: 0 };

  function spend(characters: number): void {
    spent.characters += characters;
    if (spent.characters > MAX_CHARACTERS)
      throw new InputError(`it expands to more than ${MAX_CHARACTERS / 2 ** 20} MB of text`);
  }

  /** A name may run straight into other letters, so the longest that is defined counts. */
  function expanded(written: string): string {
    return written.replaceAll(/\$\w{1,100}/g, (word) => {
      let length = word.length;
      while (length > 1 && !defines.has(word.slice(0, length))) length--;
      const value = defines.get(word.slice(0, length));
      spend(word.length + (value?.length ?? 0));
      return value === undefined ? word : value + word.slice(length);
    });
  }

  function* tokensOf(source: string, depth: number): Generator<SfzToken> {
    spend(source.length);
    for (const line of withoutComments(source).split(/[\r\n]+/)) {
      if (line.length > LONGEST_LINE) throw new InputError('it has a line that is too long for an SFZ file');
      const marks = [...line.matchAll(MARK)];
      for (const [
        index,
        { 0: mark, 1: header, 2: defined, 3: included, 4: opcode, index: at },
      ] of marks.entries()) {
        const value = expanded(line.slice(at + mark.length, marks[index + 1]?.index).trim());
        if (header) yield { header: header.toLowerCase() };
        else if (defined) defines.set(defined, value);
        else if (opcode)
          yield { opcode: expanded(opcode).toLowerCase(), value: value.replace(/^"(.*)"$/s, '$1') };
        else {
          if (depth === MAX_INCLUDE_DEPTH)
            throw new InputError(`its includes are more than ${depth} deep, at ${included}`);
          if (++spent.includes > MAX_INCLUDES)
            throw new InputError(`it has more than ${MAX_INCLUDES} includes`);
          yield* tokensOf(readInclude(expanded(included)) ?? '', depth + 1);
        }
      }
    }
  }

  yield* tokensOf(text, 0);
}
