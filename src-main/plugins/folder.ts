import { constants, copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError } from '#engine/errors.ts';
import { PLUGIN_API_VERSION, PLUGIN_ID, PLUGIN_ID_RULE } from '#engine/plugins/description.ts';
import { errorCode, FileError } from '../describe-error.ts';
import { pluginFilesIn } from '../storage/user-data.ts';
import { isBuiltIn } from './clashes.ts';

/** With these beside a plugin, a code editor knows the API. */
const TYPE_FILES = ['waveloom.d.ts', 'tsconfig.json'];

function shippedFolder(): string {
  return join(dirname(createRequire(import.meta.url).resolve('#package')), 'plugins');
}

/** What the user already has stays as it is. */
function copyShipped(names: readonly string[], folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const name of names)
    try {
      copyFileSync(join(shippedFolder(), name), join(folder, name), constants.COPYFILE_EXCL);
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw new FileError(join(folder, name), error);
    }
}

export function addExamples(folder: string): void {
  copyShipped([...TYPE_FILES, ...pluginFilesIn(shippedFolder())], folder);
}

function template(id: string): string {
  return `import { defineEffect } from 'waveloom';

export default defineEffect({
  apiVersion: ${PLUGIN_API_VERSION},
  id: '${id}',
  label: '${id[0].toUpperCase()}${id.slice(1).replaceAll(/[.-]/g, ' ')}',
  help: 'Rounds off the peaks.',
  parameters: {
    drive: { kind: 'number', label: 'Drive', help: 'More is dirtier.', min: 1, max: 20, default: 3 },
  },
  create: ({ channels }) => ({
    process({ in: input, drive, out }, frames) {
      for (let side = 0; side < channels; side++) {
        const [dry, wet] = [input[side].read(), out[side].write()];
        for (let frame = 0; frame < frames; frame++) wet[frame] = Math.tanh(drive.at(frame) * dry[frame]);
      }
    },
  }),
});
`;
}

/** Returns the path of a new effect. */
export function writeNewPlugin(folder: string, id: string): string {
  if (!PLUGIN_ID.test(id)) throw new InputError(`"${id}": ${PLUGIN_ID_RULE}`);
  if (isBuiltIn(id)) throw new InputError(`"${id}" is built in; choose another id`);
  const path = join(folder, `${id}.ts`);
  if (path.endsWith('.d.ts')) throw new InputError(`"${id}" would name a file of types; choose another id`);
  copyShipped(TYPE_FILES, folder);
  try {
    writeFileSync(path, template(id), { flag: 'wx' });
  } catch (error) {
    throw new FileError(path, errorCode(error) === 'EEXIST' ? 'it exists already' : error);
  }
  return path;
}
