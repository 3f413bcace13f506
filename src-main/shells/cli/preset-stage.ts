import { existsSync } from 'node:fs';
import { buildGraph } from '#engine/graph/builder.ts';
import { presetNamed } from '#engine/presets/registry.ts';
import { FileError } from '../../describe-error.ts';
import { unpackSounds } from '../../storage/embedded-sounds.ts';
import { listOwnPresets, ownPresetNamed, readPresetFile } from '../../storage/preset-files.ts';
import { userDataFolder } from '../../storage/user-data.ts';
import type { EffectsStage } from './fx-text.ts';

/** A file comes first, then a preset that is built in, and then one of the user's own. */
export function presetStage(argument: string): EffectsStage {
  const builtIn = existsSync(argument) ? undefined : presetNamed('effect', argument);
  if (builtIn) return { graph: buildGraph(builtIn.build), sounds: new Map() };
  const path = existsSync(argument)
    ? argument
    : ownPresetNamed(listOwnPresets(userDataFolder()).presets, argument)?.path;
  if (!path)
    throw new FileError(
      `--preset ${argument}`,
      'there is no such file or effect preset; `waveloom presets` lists them',
    );
  const graph = readPresetFile(path);
  return { graph, sounds: unpackSounds(graph) };
}
