import type { Cable, Graph } from './document.ts';
import { addTo } from './order.ts';
import { oneToACell, shifted, topLeftOf } from './placement.ts';
import { planGraph } from './plan.ts';
import { inputKeysOf } from './ports.ts';

/** So that sources line up in the order of the ports that they feed, and their cables do not cross. */
const ROWS_PER_PORT = 0.01;

/** Lays a graph out from left to right, with each unit just before the first that it feeds, and level with it. */
export function arranged(graph: Graph): Graph {
  const { units } = planGraph(graph);
  const leaving = new Map<string, Cable[]>();
  for (const cable of graph.cables) if (units.has(cable.to)) addTo(leaving, cable.from, cable);

  const depths = new Map<string, number>();
  const columns = new Map<number, string[]>();
  for (const id of [...units.keys()].reverse()) {
    const depth = 1 + Math.max(-1, ...(leaving.get(id) ?? []).map(({ to }) => depths.get(to) ?? -1));
    depths.set(id, depth);
    addTo(columns, depth, id);
  }

  const rows = new Map<string, number>();
  const wantedRow = (id: string): number => {
    const ends = (leaving.get(id) ?? []).filter(({ to }) => rows.has(to));
    const heights = ends.map(
      ({ to, input }) => rows.get(to)! + ROWS_PER_PORT * inputKeysOf(units.get(to)!.unit).indexOf(input),
    );
    return heights.reduce((sum, height) => sum + height, 0) / Math.max(1, heights.length);
  };
  for (let depth = 0; depth < columns.size; depth++) {
    const column = columns
      .get(depth)!
      .reverse()
      .map((id) => ({ id, wanted: wantedRow(id), row: 0 }));
    column.sort((a, b) => a.wanted - b.wanted);
    let lowest = -Infinity;
    for (const entry of column) entry.row = lowest = Math.max(Math.round(entry.wanted), lowest + 1);
    const crowding = column.reduce((sum, { row, wanted }) => sum + row - wanted, 0) / column.length;
    for (const { id, row } of column) rows.set(id, row - Math.max(0, Math.round(crowding - 0.1)));
  }

  const placed = graph.units.map((unit) => ({
    ...unit,
    x: -(depths.get(unit.id) ?? 0),
    y: rows.get(unit.id) ?? 0,
  }));
  const corner = topLeftOf(placed);
  // Placeholders are in no plan, and so all land on one cell.
  return { ...graph, units: shifted(oneToACell(placed), { x: -corner.x, y: -corner.y }) };
}
