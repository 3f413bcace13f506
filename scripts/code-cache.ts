import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Under this, compiling a bundle costs less than reading two more files. */
const WORTH_CACHING = 100_000;

/** Another version of V8, such as Electron's, rejects the bytecode and compiles the text. */
const LOADER = `const { readFileSync } = require('node:fs');
const filename = __filename + '.txt';
const options = { filename, cachedData: readFileSync(__filename + '.bytecode') };
new (require('node:vm').Script)(readFileSync(filename, 'latin1'), options).runInThisContext()(require, module, __filename);
`;

/** Puts a loader in the place of each large bundle, with its text and its bytecode beside it. */
export function addCodeCaches(folder: string): void {
  for (const path of readdirSync(folder).flatMap((name) =>
    name.endsWith('.cjs') ? join(folder, name) : [],
  )) {
    const code = readFileSync(path, 'utf8');
    if (code.length < WORTH_CACHING) continue;
    // ASCII is read without decoding.
    const ascii = code.replaceAll(
      /[^\n-~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    const text = `(function (require, module, __filename) {${ascii}\n})`;
    writeFileSync(`${path}.txt`, text);
    writeFileSync(`${path}.bytecode`, new Script(text).createCachedData());
    writeFileSync(path, LOADER);
  }
}
