import { join } from 'node:path';
import type { PluginDescription } from '#engine/plugins/description.ts';
import { describeError } from '../describe-error.ts';
import { pluginFilesIn } from '../storage/user-data.ts';
import { clashOf } from './clashes.ts';
import { type PluginCode, type PluginFault, readPluginText } from './compile.ts';
import type { Examination } from './runtime.ts';

export interface PluginFile {
  file: string;
  /** Of its text as it was last read. Null if it was not. */
  serial: number | null;
  /** The newest version that could be loaded, so that a slip of the keyboard does not end the sound. */
  loaded: { code: PluginCode; description: PluginDescription } | null;
  fault: PluginFault | null;
}

export type Examine = (serial: number, path: string, text: string) => Promise<Examination>;

async function read(path: string, before: PluginFile, examine: Examine): Promise<PluginFile> {
  let serial = null;
  try {
    const source = readPluginText(path);
    ({ serial } = source);
    if (serial === before.serial) return before;
    const found = await examine(serial, path, source.text);
    if ('fault' in found) return { ...before, serial, fault: found.fault };
    const loaded = { code: { serial, path, script: found.script }, description: found.description };
    return { ...before, serial, loaded, fault: null };
  } catch (error) {
    return { ...before, serial, fault: { line: null, cause: describeError(error) } };
  }
}

/** Only files that have changed are examined, and those that are switched off are not even read. */
export async function scanPlugins(
  folder: string,
  switchedOff: readonly string[],
  known: readonly PluginFile[],
  examine: Examine,
): Promise<PluginFile[]> {
  const files: PluginFile[] = [];
  for (const file of pluginFilesIn(folder)) {
    const unread = { file, serial: null, loaded: null, fault: null };
    const before = known.find((each) => each.file === file) ?? unread;
    const found = switchedOff.includes(file) ? unread : await read(join(folder, file), before, examine);
    const others = files.flatMap(({ loaded }) => loaded?.description ?? []);
    const cause = found.loaded && clashOf(found.loaded.description, others);
    files.push(cause ? { ...unread, fault: { line: null, cause } } : found);
  }
  return files;
}
