import { findUnit } from '#engine/units/registry.ts';
import { type Graph, type GraphUnit, titleOf } from './document.ts';

/** Units of a type that is not installed. They keep their settings and cables. */
export function placeholdersIn({ units }: Graph): GraphUnit[] {
  return units.filter(({ type }) => !findUnit(type));
}

export function describePlaceholder(unit: GraphUnit): string {
  return `"${titleOf(unit)}" is silent, since the plugin ${unit.type} is missing or switched off`;
}
