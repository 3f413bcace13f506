import { InputError } from '#engine/errors.ts';
import { MADE_INSTRUMENTS } from '#engine/units/sampler/made-instruments.ts';
import { DIAGRAM_PRESETS } from './diagrams/all.ts';
import { EFFECT_PRESETS } from './effects/all.ts';
import { type Preset, presetsOf } from './preset.ts';

const INSTRUMENT_PRESETS = presetsOf(
  'instrument',
  'Sampler',
  MADE_INSTRUMENTS.map(({ name, help, instrument }) => ({
    name,
    help,
    build: (graph) => graph.add('output', { in: graph.add('sampler', { instrument }) }),
  })),
);

/** In the order of the menus. */
export const PRESETS: readonly Preset[] = [...DIAGRAM_PRESETS, ...EFFECT_PRESETS, ...INSTRUMENT_PRESETS];

export function presetNamed(kind: Preset['kind'], name: string): Preset | undefined {
  return PRESETS.find((preset) => preset.kind === kind && preset.name.toLowerCase() === name.toLowerCase());
}

export function findPreset(kind: Preset['kind'], name: string): Preset {
  const found = presetNamed(kind, name);
  if (found) return found;
  throw new InputError(`there is no ${kind} preset "${name}"`);
}
