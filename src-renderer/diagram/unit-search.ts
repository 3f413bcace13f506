import { fitsInto } from '#engine/graph/effect-graph.ts';
import { allUnits } from '#engine/units/registry.ts';
import type { Unit } from '#engine/units/unit.ts';
import type { Owner } from '#renderer/effects/strips.ts';

/** Every typed word must occur. A name that begins with the text comes first, and a match in the help last. */
export function unitsMatching(typed: string, owner: Owner): Unit[] {
  const wanted = typed.toLowerCase().trim();
  const holdsAll = (text: string): boolean =>
    wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  const rankOf = ({ id, label, family, help }: Unit): number =>
    [
      label.toLowerCase().startsWith(wanted),
      holdsAll(`${label} ${id}`),
      holdsAll(`${label} ${family} ${help}`),
    ].indexOf(true);
  return allUnits()
    .filter((unit) => fitsInto(owner === null ? 'synthesizer' : 'effects', unit) && rankOf(unit) >= 0)
    .sort((a, b) => rankOf(a) - rankOf(b));
}
