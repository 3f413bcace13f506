import { buildGraph } from '#engine/graph/builder.ts';
import { titleOf } from '#engine/graph/document.ts';
import { modulesOf } from '#engine/graph/effect-graph.ts';
import { EFFECT_PRESETS } from '#engine/presets/effects/all.ts';
import type { PresetChoice } from '#main/api/effect-commands.ts';
import type { OwnPreset } from '#main/api/state.ts';
import { hasEveryWord } from '#renderer/app/text.ts';

export interface ListedPreset extends PresetChoice {
  category: string;
  help: string;
  /** The names of its effects. */
  modules: string;
}

let builtIn: ListedPreset[] | undefined;

/** Within each source, the user's own come first. */
export function allPresets(own: readonly OwnPreset[]): ListedPreset[] {
  builtIn ??= EFFECT_PRESETS.map(({ name, category, help, build }) => {
    const modules = [...new Set(modulesOf(buildGraph(build)).map(titleOf))].join(', ');
    return { name, category, help, modules, isOwn: false };
  });
  const categories = [...new Set([...builtIn, ...own].map(({ category }) => category))];
  const listed = [
    ...own.map(({ name, category }) => ({
      name,
      category,
      help: 'One of your own.',
      modules: '',
      isOwn: true,
    })),
    ...builtIn,
  ];
  return listed.sort((a, b) => categories.indexOf(a.category) - categories.indexOf(b.category));
}

export function presetsMatching(presets: readonly ListedPreset[], typed: string): ListedPreset[] {
  return presets.filter(({ name, category, help, modules }) =>
    hasEveryWord(`${name} ${category} ${help} ${modules}`, typed),
  );
}

export function isSamePreset(a: PresetChoice, b: PresetChoice | null): boolean {
  return a.name === b?.name && a.isOwn === b.isOwn;
}
