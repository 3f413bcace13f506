import { type Cable, type Cell, keyOfCell } from '#engine/graph/document.ts';
import { addTo } from '#engine/graph/order.ts';
import { Gutters, WIDEST_LANE } from './gutters.ts';
import { CELL, GUTTER, type Point, UNIT } from './geometry.ts';

/** A cable, with the cell of each end and the height of its port. */
export interface Ends {
  cable: Cable;
  from: Cell & { portY: number };
  to: Cell & { portY: number };
}

export interface Route {
  cable: Cable;
  /** The same for all the cables of one output, which share their way as far as they can. */
  net: string;
  /** Its stretches are level and upright in turn, and it begins and ends with a level one. */
  points: Point[];
}

const middleOfColumnGutter = (column: number): number => column * CELL.width + UNIT.width + GUTTER.width / 2;
const middleOfRowGutter = (row: number): number => row * CELL.height + UNIT.tallest + GUTTER.height / 2;

/** Leads each cable at right angles through gutters and empty cells, so that none passes behind a unit. */
export function routeCables(all: readonly Ends[], units: readonly Cell[]): Route[] {
  const columnsInRow = new Map<number, number[]>();
  for (const { x, y } of units) addTo(columnsInRow, y, x);
  const [upright, level] = [new Gutters(), new Gutters()];
  /** Level stretches through empty cells, by their height, so that two nets never share one. */
  const crossings = new Map<number, { net: string; least: number; most: number }[]>();

  function takeWayAcross(net: string, row: number, y: number, least: number, most: number): boolean {
    if (most - least === 1) return true;
    if (columnsInRow.get(row)!.some((x) => x > least && x < most)) return false;
    if (crossings.get(y)?.some((other) => other.net !== net && other.least < most && least < other.most))
      return false;
    addTo(crossings, y, { net, least, most });
    return true;
  }

  const drafts = all.map(({ cable, from, to }): (() => Route) => {
    const net = `${keyOfCell(from)} ${cable.output}`;
    const start = { x: from.x * CELL.width + UNIT.width, y: from.y * CELL.height + from.portY };
    const end = { x: to.x * CELL.width, y: to.y * CELL.height + to.portY };
    const isForward = to.x > from.x;
    const turnsLate = isForward && takeWayAcross(net, from.y, start.y, from.x, to.x);
    if (turnsLate || (isForward && takeWayAcross(net, to.y, end.y, from.x, to.x))) {
      if (start.y === end.y) return () => ({ cable, net, points: [start, end] });
      const run = upright.claim(turnsLate ? to.x - 1 : from.x, net, start.y, end.y);
      return () => ({
        cable,
        net,
        points: [start, { x: run.position, y: start.y }, { x: run.position, y: end.y }, end],
      });
    }

    const row = to.y > from.y ? to.y - 1 : to.y;
    const out = upright.claim(from.x, net, start.y, middleOfRowGutter(row));
    const along = level.claim(row, net, middleOfColumnGutter(from.x), middleOfColumnGutter(to.x - 1));
    const into = upright.claim(to.x - 1, net, middleOfRowGutter(row), end.y);
    return () => {
      const corners = [
        [out.position, start.y],
        [out.position, along.position],
        [into.position, along.position],
        [into.position, end.y],
      ];
      return { cable, net, points: [start, ...corners.map(([x, y]) => ({ x, y })), end] };
    };
  });

  upright.assignLanes(middleOfColumnGutter, GUTTER.width - WIDEST_LANE);
  level.assignLanes(middleOfRowGutter, GUTTER.height);
  return drafts.map((finish) => finish());
}

/** The nearest route within `reach` of a point. */
export function routeNear(routes: readonly Route[], { x, y }: Point, reach: number): Route | undefined {
  let nearest: Route | undefined;
  let shortest = reach;
  for (const route of routes) {
    for (let index = 1; index < route.points.length; index++) {
      const [a, b] = [route.points[index - 1], route.points[index]];
      const beside = Math.max(0, Math.min(a.x, b.x) - x, x - Math.max(a.x, b.x));
      const above = Math.max(0, Math.min(a.y, b.y) - y, y - Math.max(a.y, b.y));
      if (Math.hypot(beside, above) < shortest) [nearest, shortest] = [route, Math.hypot(beside, above)];
    }
  }
  return nearest;
}
