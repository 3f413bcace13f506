import { readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, resolve, win32 } from 'node:path';

function folded(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Finds the files that a document names, with whatever slashes and letter case it was written. */
export class FileFinder {
  readonly #folder: string;
  readonly #listings = new Map<string, Map<string, string>>();

  constructor(documentPath: string) {
    this.#folder = dirname(resolve(documentPath));
  }

  /**
   * A path from another machine is looked up by its file name beside the document. A network path always is,
   * so that opening a document contacts no server.
   */
  find(written: string): string | null {
    const path = written.replaceAll('\\', '/');
    const candidates = [...(path.startsWith('//') ? [] : [path]), win32.basename(written)];
    for (const candidate of candidates) {
      const whole = isAbsolute(candidate) ? candidate : join(this.#folder, candidate);
      const found = isFile(whole) ? whole : this.#inAnyCase(whole);
      if (isFile(found)) return found;
    }
    return null;
  }

  #inAnyCase(path: string): string {
    const { root } = parse(path);
    const known = path.startsWith(this.#folder) ? dirname(this.#folder) : root;
    return path
      .slice(known.length)
      .split(/[\\/]/)
      .reduce(
        (folder, name) =>
          join(
            folder,
            this.#listingOf(folder).get(name) ?? this.#listingOf(folder).get(folded(name)) ?? name,
          ),
        known,
      );
  }

  /** Each name under itself and under its folded form. */
  #listingOf(folder: string): Map<string, string> {
    if (!this.#listings.has(folder)) {
      let names: string[] = [];
      try {
        names = readdirSync(folder);
      } catch {
        // What is in it is then reported as missing.
      }
      this.#listings.set(
        folder,
        new Map([
          ...names.map((name) => [folded(name), name] as const),
          ...names.map((name) => [name, name] as const),
        ]),
      );
    }
    return this.#listings.get(folder)!;
  }
}
