import { seededRandom } from './signals.ts';

/** `FUZZ=N` runs N times as many cases, and `SEED=N` others. */
export function* fuzzCases(count) {
  for (let index = 0; index < count * Number(process.env.FUZZ ?? 1); index++) {
    const seed = 1e6 * Number(process.env.SEED ?? 1) + index;
    const random = seededRandom(seed);
    const below = (limit) => Math.floor(random() * limit);
    yield { seed, below, oneOf: (items) => items[below(items.length)] };
  }
}

const NUMBERS = [0, -1, 1, 0.5, 127, 128, 65_536, 2 ** 31, -(2 ** 31), 2 ** 53, 1e308, -1e308, 1e-320];
const WORDS = [
  '',
  ' ',
  '__proto__',
  'constructor',
  'toString',
  'out',
  'in',
  '../..',
  '\0',
  '\ud800',
  '名',
  'x'.repeat(5000),
];

export function mutatedBytes(original, { below, oneOf }) {
  const bytes = new Uint8Array(original);
  for (let changes = 1 + below(4); changes > 0; changes--) {
    const at = oneOf([below(Math.min(200, bytes.length)), below(bytes.length)]);
    bytes.fill(oneOf([0, 0xff, 0x7f, below(256)]), at, at + 1 + below(4));
  }
  return below(8) === 0 ? bytes.subarray(0, below(bytes.length)) : bytes;
}

export function mutatedText(original, { below, oneOf }) {
  const tokens = original.match(/[\w.-]+|[^]/g);
  const places = tokens.flatMap((token, at) => (/\d/.test(token) ? at : []));
  for (let changes = 1 + below(3); changes > 0; changes--) {
    const at = oneOf([below(tokens.length), oneOf(places)]);
    tokens[at] = oneOf([
      oneOf(NUMBERS),
      oneOf(NUMBERS),
      oneOf(WORDS),
      oneOf(tokens),
      String(tokens[at]).repeat(300),
      'NaN',
    ]);
  }
  return tokens.join('');
}

/** Mostly of the same type, since another is refused at once. */
export function mutatedValue(original, { below, oneOf }) {
  const root = { value: structuredClone(original) };
  for (let changes = 1 + below(2); changes > 0; changes--) {
    const places = [[root, 'value']];
    for (const [parent, key] of places)
      if (typeof parent[key] === 'object' && parent[key])
        places.push(...Object.keys(parent[key]).map((own) => [parent[key], own]));
    const [parent, key] = oneOf(places);
    const alike = places
      .map(([other, own]) => other[own])
      .filter((value) => typeof value === typeof parent[key]);
    const fitting = { number: NUMBERS, string: WORDS, boolean: [true, false] }[typeof parent[key]] ?? [
      [],
      {},
    ];
    const value = structuredClone(
      oneOf([oneOf(alike), oneOf(fitting), oneOf(fitting), oneOf([null, [], 7, 'a'])]),
    );
    if (below(10) === 0 && Array.isArray(parent)) parent.push(structuredClone(parent[key]));
    else if (below(10) === 0 && !Array.isArray(parent)) parent[oneOf(WORDS.slice(3))] = value;
    else parent[key] = value;
  }
  return root.value;
}
