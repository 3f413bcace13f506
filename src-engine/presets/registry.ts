import { InputError } from '#engine/errors.ts';
import { BASICS } from './diagrams/basics.ts';
import type { Preset } from './preset.ts';

/** In the order of the menus. */
export const PRESETS: readonly Preset[] = [...BASICS];

export function findPreset(kind: Preset['kind'], name: string): Preset {
  const found = PRESETS.find(
    (preset) => preset.kind === kind && preset.name.toLowerCase() === name.toLowerCase(),
  );
  if (found) return found;
  throw new InputError(`there is no ${kind} preset "${name}"`);
}
