import { addTo } from '#engine/graph/order.ts';
import { CELL, type Point } from './geometry.ts';
import type { Route } from './route-cables.ts';

const CORNER_RADIUS = 5;
/** To either side of the cable that is crossed. */
const GAP = 3.5;

interface Upright {
  net: string;
  x: number;
  top: number;
  bottom: number;
}

function uprightsByColumn(routes: readonly Route[]): Map<number, Upright[]> {
  const columns = new Map<number, Upright[]>();
  for (const { net, points } of routes) {
    for (let index = 1; index < points.length - 1; index += 2) {
      const [{ x, y }, next] = [points[index], points[index + 1]];
      addTo(columns, Math.floor(x / CELL.width), {
        net,
        x,
        top: Math.min(y, next.y),
        bottom: Math.max(y, next.y),
      });
    }
  }
  return columns;
}

function towards(from: Point, to: Point, distance: number): Point {
  return { x: from.x + Math.sign(to.x - from.x) * distance, y: from.y + Math.sign(to.y - from.y) * distance };
}

function lengthOf(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

/** SVG paths with round corners. A level stretch breaks where it crosses another net, and so passes under it. */
export function pathsOf(routes: readonly Route[]): string[] {
  const columns = [...uprightsByColumn(routes)];

  function stretch(net: string, from: Point, to: Point): string {
    const [least, most, way] = [Math.min(from.x, to.x), Math.max(from.x, to.x), Math.sign(to.x - from.x)];
    const crossed = columns
      .filter(([column]) => way !== 0 && (column + 1) * CELL.width > least && column * CELL.width < most)
      .flatMap(([, uprights]) => uprights)
      .filter(
        (other) =>
          other.net !== net && other.x > least && other.x < most && other.top < to.y && to.y < other.bottom,
      )
      .map(({ x }) => way * x)
      .sort((a, b) => a - b);
    let reached = way * from.x;
    const pieces = crossed.map((along) => {
      const drawn = along - GAP > reached ? `H${way * (along - GAP)}` : '';
      reached = Math.min(along + GAP, way * to.x);
      return `${drawn}M${way * reached} ${to.y}`;
    });
    return `${pieces.join('')}L${to.x} ${to.y}`;
  }

  return routes.map(({ net, points }) => {
    let pen = points[0];
    let path = `M${pen.x} ${pen.y}`;
    for (let index = 1; index < points.length - 1; index++) {
      const [before, corner, after] = points.slice(index - 1, index + 2);
      const radius = Math.min(CORNER_RADIUS, lengthOf(before, corner) / 2, lengthOf(corner, after) / 2);
      path += stretch(net, pen, towards(corner, before, radius));
      pen = towards(corner, after, radius);
      path += `Q${corner.x} ${corner.y} ${pen.x} ${pen.y}`;
    }
    return path + stretch(net, pen, points[points.length - 1]);
  });
}
