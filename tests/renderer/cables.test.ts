import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { PRESETS } from '#engine/presets/registry.ts';
import { pathsOf } from '#renderer/diagram/cable-paths.ts';
import { CELL, cellAt, cornerOf, UNIT } from '#renderer/diagram/geometry.ts';
import { routeCables, routeNear } from '#renderer/diagram/route-cables.ts';
import { sceneOf } from '#renderer/diagram/scene.ts';
import { checkProperty } from '../support/property.ts';

function stretchesOf({ points }) {
  return points.slice(1).map((to, index) => {
    const from = points[index];
    return {
      left: Math.min(from.x, to.x),
      right: Math.max(from.x, to.x),
      top: Math.min(from.y, to.y),
      bottom: Math.max(from.y, to.y),
    };
  });
}

const endsOf = (from, to, index) => ({
  cable: { from: 'a', output: 'out', to: 'b', input: `${index}` },
  from: { ...from, portY: 32 },
  to: { ...to, portY: 32 + 16 * (index % 5) },
});

test('cables run at right angles from port to port, never behind a unit, and never up the same line', () => {
  const cell = fc.record({ x: fc.integer({ min: -3, max: 3 }), y: fc.integer({ min: -2, max: 2 }) });
  checkProperty(
    fc.property(
      fc.uniqueArray(cell, { minLength: 1, selector: (each) => JSON.stringify(each) }),
      fc.array(fc.tuple(fc.nat(), fc.nat())),
      (cells, pairs) => {
        const all = pairs.map(([from, to], index) =>
          endsOf(cells[from % cells.length], cells[to % cells.length], index),
        );
        const routes = routeCables(all, cells);
        routes.forEach((route, index) => {
          const { from, to } = all[index];
          expect([route.points[0], route.points.at(-1)]).toEqual([
            { x: from.x * CELL.width + UNIT.width, y: from.y * CELL.height + 32 },
            { x: to.x * CELL.width, y: to.y * CELL.height + to.portY },
          ]);
          for (const { left, right, top, bottom } of stretchesOf(route)) {
            expect(left === right || top === bottom).toBe(true);
            expect(
              cells
                .map(cornerOf)
                .filter(
                  ({ x, y }) => right > x && left < x + UNIT.width && bottom > y && top < y + UNIT.tallest,
                ),
            ).toEqual([]);
            const others = routes.filter(({ net }) => net !== route.net).flatMap(stretchesOf);
            expect(
              others.filter(
                (other) =>
                  left === right &&
                  other.left === left &&
                  other.right === right &&
                  Math.min(bottom, other.bottom) - Math.max(top, other.top) > CELL.height - UNIT.tallest,
              ),
            ).toEqual([]);
          }
        });
        expect(pathsOf(routes).join()).not.toContain('NaN');
      },
    ),
  );
});

test('a cable that passes another is broken there, and one that branches is not', () => {
  const cells = [
    { x: 0, y: 1 },
    { x: 3, y: 1 },
    { x: 1, y: 0 },
    { x: 2, y: 2 },
    { x: 2, y: 0 },
  ];
  const paths = pathsOf(
    routeCables(
      [endsOf(cells[0], cells[1], 0), endsOf(cells[2], cells[3], 0), endsOf(cells[2], cells[4], 0)],
      cells,
    ),
  );
  expect(paths.map((path) => path.split('M').length - 1)).toEqual([2, 1, 1]);
});

test('a cable that leaves at the height where another comes in does not lie on it', () => {
  const cells = [
    { x: 0, y: 0 },
    { x: 1, y: 0 },
    { x: 0, y: 2 },
  ];
  const [down, up] = routeCables([endsOf(cells[0], cells[1], 3), endsOf(cells[2], cells[1], 0)], cells);
  expect(down.points[1].x).toBeLessThan(up.points[1].x);
});

test('every preset has a scene with all of its units and cables', () => {
  for (const { build } of PRESETS) {
    const graph = buildGraph(build);
    const { nodes, edges, routes } = sceneOf(graph, new Map());
    expect(nodes.map(({ position }) => cellAt(position))).toEqual(graph.units.map(({ x, y }) => ({ x, y })));
    expect(edges).toHaveLength(graph.cables.length);
    expect(routeNear(routes, routes[0].points[1], 1)).toBeDefined();
  }
});
