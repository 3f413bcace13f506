import { InputError } from '#engine/errors.ts';
import { DIAGRAM_PRESETS } from './diagrams/all.ts';
import { EFFECT_PRESETS } from './effects/all.ts';
import type { Preset } from './preset.ts';

/** In the order of the menus. */
export const PRESETS: readonly Preset[] = [...DIAGRAM_PRESETS, ...EFFECT_PRESETS];

export function presetNamed(kind: Preset['kind'], name: string): Preset | undefined {
  return PRESETS.find((preset) => preset.kind === kind && preset.name.toLowerCase() === name.toLowerCase());
}

export function findPreset(kind: Preset['kind'], name: string): Preset {
  const found = presetNamed(kind, name);
  if (found) return found;
  throw new InputError(`there is no ${kind} preset "${name}"`);
}
