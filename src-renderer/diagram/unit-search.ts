import { fitsInto } from '#engine/graph/effect-graph.ts';
import { allUnits } from '#engine/units/registry.ts';
import { type Unit, UNIT_FAMILIES, type UnitFamily } from '#engine/units/unit.ts';
import { hasEveryWord } from '#renderer/app/text.ts';
import type { Owner } from '#renderer/effects/strips.ts';

const EFFECTS_FIRST = [...new Set(['Filter', 'Dynamics', 'Effect', 'Routing', ...UNIT_FAMILIES] as const)];

/** The most useful first. */
export function familiesFor(owner: Owner): readonly UnitFamily[] {
  return owner === null ? UNIT_FAMILIES : EFFECTS_FIRST;
}

/** Every typed word must occur. A name that begins with the text comes first, and a match in the help last. */
export function unitsMatching(typed: string, owner: Owner): Unit[] {
  const wanted = typed.toLowerCase().trim();
  const rankOf = ({ id, label, family, help }: Unit): number =>
    [
      label.toLowerCase().startsWith(wanted),
      hasEveryWord(`${label} ${id}`, wanted),
      hasEveryWord(`${label} ${family} ${help}`, wanted),
    ].indexOf(true);
  const placeOf = ({ family }: Unit): number => familiesFor(owner).indexOf(family);
  return allUnits()
    .filter((unit) => fitsInto(owner === null ? 'synthesizer' : 'effects', unit) && rankOf(unit) >= 0)
    .sort((a, b) => rankOf(a) - rankOf(b) || placeOf(a) - placeOf(b));
}
