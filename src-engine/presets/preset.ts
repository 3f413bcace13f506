import type { GraphBuilder } from '#engine/graph/builder.ts';

export interface Preset {
  /** Stable across releases, and unique within its kind. */
  name: string;
  kind: 'diagram' | 'effect' | 'instrument';
  category: string;
  help: string;
  build: (graph: GraphBuilder) => unknown;
}

/** The presets of one kind and category, from their names, help and graphs. */
export function presetsOf(
  kind: Preset['kind'],
  category: string,
  presets: Pick<Preset, 'name' | 'help' | 'build'>[],
): Preset[] {
  return presets.map((preset) => ({ ...preset, kind, category }));
}
