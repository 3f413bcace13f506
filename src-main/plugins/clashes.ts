import { ANALYZERS } from '#engine/analysis/registry.ts';
import { OPERATIONS } from '#engine/operations/registry.ts';
import type { PluginDescription } from '#engine/plugins/description.ts';
import { UNITS } from '#engine/units/registry.ts';

/** Results and exports have these beside the fields of analyzers. */
const RECORD_KEYS = ['file', 'name', 'error', 'warnings', 'missing', 'extras', 'measuredBpm'];

export function isBuiltIn(id: string): boolean {
  return id === 'overview' || [...UNITS, ...OPERATIONS, ...ANALYZERS].some((each) => each.id === id);
}

const fieldsOf = (analyzer: object): string[] =>
  'fields' in analyzer ? Object.keys(analyzer.fields as object) : [];

/** Why a plugin cannot join the built-in ones and these others, if it cannot. */
export function clashOf(plugin: PluginDescription, others: readonly PluginDescription[]): string | undefined {
  if (isBuiltIn(plugin.id)) return `the id "${plugin.id}" is built in`;
  if (others.some(({ id }) => id === plugin.id)) return `another plugin has the id "${plugin.id}"`;
  const taken = [...RECORD_KEYS, ...[...ANALYZERS, ...others].flatMap(fieldsOf)];
  const key = fieldsOf(plugin).find((own) => taken.includes(own));
  return key && `the field "${key}" is taken`;
}
