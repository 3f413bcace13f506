import { type Cable, type Cell, keyOfCell } from '#engine/graph/document.ts';
import { addTo } from '#engine/graph/order.ts';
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

/** What one net runs along one gutter. */
interface Run {
  start: number;
  least: number;
  most: number;
  /** Across the gutter. It is known once all runs are. */
  position: number;
}

const WIDEST_LANE = 8;

/** The gutters to the right of each column, or those below each row. */
class Gutters {
  readonly #runs = new Map<number, Map<string, Run>>();

  claim(gutter: number, net: string, start: number, end: number): Run {
    if (!this.#runs.has(gutter)) this.#runs.set(gutter, new Map());
    const runs = this.#runs.get(gutter)!;
    if (!runs.has(net)) runs.set(net, { start, least: start, most: start, position: 0 });
    const run = runs.get(net)!;
    run.least = Math.min(run.least, start, end);
    run.most = Math.max(run.most, start, end);
    return run;
  }

  /** Runs that overlap get lanes of their own, in the order in which parallel cables do not cross. */
  assignLanes(middleOf: (gutter: number) => number, width: number): void {
    for (const [gutter, runs] of this.#runs) {
      for (const cluster of clustersOf([...runs.values()])) {
        const goesBack = (run: Run): boolean => run.start - run.least > run.most - run.start;
        cluster.sort(
          (a, b) =>
            Number(goesBack(b)) - Number(goesBack(a)) ||
            (goesBack(a) ? a.start - b.start : b.start - a.start),
        );
        const lanes: number[] = [];
        for (const run of cluster)
          lanes.push(1 + Math.max(-1, ...lanes.filter((_, other) => overlap(run, cluster[other]))));
        const count = 1 + Math.max(...lanes);
        const spacing = Math.min(WIDEST_LANE, width / (count + 1));
        cluster.forEach(
          (run, index) => (run.position = middleOf(gutter) + (lanes[index] - (count - 1) / 2) * spacing),
        );
      }
    }
  }
}

function overlap(a: Run, b: Run): boolean {
  return a.least <= b.most && b.least <= a.most;
}

function clustersOf(runs: Run[]): Run[][] {
  const clusters: Run[][] = [];
  let reach = -Infinity;
  for (const run of runs.sort((a, b) => a.least - b.least)) {
    if (run.least > reach) clusters.push([]);
    clusters[clusters.length - 1].push(run);
    reach = Math.max(reach, run.most);
  }
  return clusters;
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
