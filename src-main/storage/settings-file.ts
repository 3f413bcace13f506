import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { parseJson } from '#engine/formats/json.ts';
import { DEFAULT_SETTINGS, type Settings, settingsSchema } from '../api/settings.ts';
import { describeError, errorCode, namingFile } from '../describe-error.ts';
import { readDocument } from './file-io.ts';
import { replaceText } from './replace-file.ts';

const VERSION = 1;

export class SettingsFile {
  readonly #path: string;
  /** All that the file held, so that saving keeps what a later release put there. */
  #stored: Record<string, unknown> = {};

  constructor(home: string) {
    this.#path = join(home, 'settings.json');
  }

  /** Never fails. A bad value costs that one setting, and a bad file is copied aside. */
  load(): { settings: Settings; warning?: string } {
    try {
      const json = parseJson(readDocument(this.#path));
      this.#stored = z.record(z.string(), z.unknown()).parse(json);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return { settings: DEFAULT_SETTINGS };
      const cause = error instanceof z.ZodError ? 'it holds no settings' : describeError(error);
      return { settings: DEFAULT_SETTINGS, warning: `${this.#path}: ${cause}. ${this.#setAside()}` };
    }

    const merged = { ...DEFAULT_SETTINGS, ...this.#stored };
    const invalid = settingsSchema.safeParse(merged).error?.issues.map(({ path }) => String(path[0])) ?? [];
    const valid = Object.entries(merged).filter(([key]) => !invalid.includes(key));
    const settings = settingsSchema.parse({ ...DEFAULT_SETTINGS, ...Object.fromEntries(valid) });
    if (invalid.length === 0) return { settings };
    return {
      settings,
      warning: `${this.#path}: the value of ${invalid.join(', ')} is not valid, so the default applies`,
    };
  }

  save(settings: Settings): Promise<void> {
    const text = `${JSON.stringify({ version: VERSION, ...this.#stored, ...settings }, null, 2)}\n`;
    return namingFile(this.#path, () => {
      mkdirSync(dirname(this.#path), { recursive: true });
      replaceText(this.#path, text);
    });
  }

  #setAside(): string {
    try {
      copyFileSync(this.#path, `${this.#path}.damaged`);
      return 'The defaults apply, and the file is kept as settings.json.damaged';
    } catch {
      return 'The defaults apply';
    }
  }
}
