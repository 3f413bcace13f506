import { type Cell, type Graph, type GraphUnit, keyOfCell } from './document.ts';

function* outwards(): Generator<Cell> {
  yield { x: 0, y: 0 };
  for (let distance = 1; ; distance++) {
    for (let across = 0; across <= distance; across++) {
      const along = distance - across;
      for (const x of new Set([across, -across])) for (const y of new Set([along, -along])) yield { x, y };
    }
  }
}

/** Shifts some units as a group, by as little as puts none on a cell of the others. */
export function clearOf(others: readonly Cell[], group: readonly GraphUnit[]): GraphUnit[] {
  const taken = new Set(others.map(keyOfCell));
  for (const shift of outwards()) {
    if (group.every(({ x, y }) => !taken.has(keyOfCell({ x: x + shift.x, y: y + shift.y }))))
      return shifted(group, shift);
  }
  throw new Error('The grid has no end');
}

export function shifted(units: readonly GraphUnit[], by: Cell): GraphUnit[] {
  return units.map((unit) => ({ ...unit, x: unit.x + by.x + 0, y: unit.y + by.y + 0 }));
}

export function topLeftOf(cells: readonly Cell[]): Cell {
  return { x: Math.min(...cells.map(({ x }) => x)), y: Math.min(...cells.map(({ y }) => y)) };
}

/** Where another diagram goes when it is merged in. */
export function cellBelow({ units }: Graph): Cell {
  return units.length === 0
    ? { x: 0, y: 0 }
    : { x: topLeftOf(units).x, y: Math.max(...units.map(({ y }) => y)) + 2 };
}

/** Units of a file that share a cell go down their column to the next free one. */
export function oneToACell(units: readonly GraphUnit[]): GraphUnit[] {
  const taken = new Set(units.map(keyOfCell));
  const nextRows = new Map<string, number>();
  return units.map((unit) => {
    const key = keyOfCell(unit);
    let y = nextRows.get(key);
    if (y !== undefined) while (taken.has(keyOfCell({ x: unit.x, y }))) y++;
    y ??= unit.y;
    nextRows.set(key, y + 1);
    taken.add(keyOfCell({ x: unit.x, y }));
    return y === unit.y ? unit : { ...unit, y };
  });
}
