import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { extname, join } from 'node:path';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { parseJson } from '#engine/formats/json.ts';
import { MAX_DIAGRAM_BYTES } from '#engine/limits.ts';
import {
  decodePreset,
  encodePreset,
  PRESET_EXTENSION,
  type PresetFile,
} from '#engine/presets/preset-format.ts';
import type { OwnPreset } from '../api/state.ts';
import { FileError } from '../describe-error.ts';
import { unpackSounds } from './embedded-sounds.ts';
import { readDocument, withinLimit } from './file-io.ts';
import { replaceText } from './replace-file.ts';

export function isPresetFileName(name: string): boolean {
  return extname(name).toLowerCase() === PRESET_EXTENSION;
}

export function readPresetFile(path: string, fileName: string = path): PresetFile {
  try {
    const preset = decodePreset(parseJson(readDocument(path, MAX_DIAGRAM_BYTES)));
    unpackSounds(preset);
    return preset;
  } catch (error) {
    throw new FileError(fileName, error);
  }
}

/** With null, the file is removed. */
export function writePresetFile(path: string, preset: PresetFile | null): void {
  try {
    if (preset) replaceText(path, withinLimit(encodePreset(preset), MAX_DIAGRAM_BYTES));
    else rmSync(path, { force: true });
  } catch (error) {
    throw new FileError(path, error);
  }
}

function folderIn(home: string): string {
  return join(home, 'presets');
}

/** A file that cannot be read is named in a warning, and left as it is. */
export function listOwnPresets(home: string): { presets: OwnPreset[]; warnings: string[] } {
  const [presets, warnings]: [OwnPreset[], string[]] = [[], []];
  const folder = folderIn(home);
  for (const fileName of existsSync(folder) ? readdirSync(folder).filter(isPresetFileName) : []) {
    try {
      const { name, category } = readPresetFile(join(folder, fileName));
      presets.push({ name, category, path: join(folder, fileName) });
    } catch (error) {
      warnings.push((error as FileError).message);
    }
  }
  return { presets: presets.sort((a, b) => a.name.localeCompare(b.name)), warnings };
}

export function ownPresetNamed(presets: readonly OwnPreset[], name: string): OwnPreset | undefined {
  return presets.find((preset) => preset.name.toLowerCase() === name.toLowerCase());
}

export function freePresetPath(home: string, name: string): string {
  mkdirSync(folderIn(home), { recursive: true });
  for (let number = 1; ; number++) {
    const path = join(
      folderIn(home),
      `${safeFileStem(name)}${number > 1 ? ` ${number}` : ''}${PRESET_EXTENSION}`,
    );
    if (!existsSync(path)) return path;
  }
}
