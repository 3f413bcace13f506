import { expect, test, vi } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { editGraph } from '#engine/graph/edit-graph.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import { negate } from '#engine/units/operators/negate.ts';
import { play, RATE } from '../../support/graphs.ts';

const GRAPH = buildGraph((graph) => {
  const faulty = graph.add('negate', { in: graph.add('constant', { value: 0.5 }) }, 'Faulty');
  graph.add('output', { in: [faulty, graph.add('constant', { value: 0.25 })] });
});

test.each([
  ['sends NaN', ({ out }) => out.write().fill(NaN), 'it sent a value that is not a number'],
  ['throws', () => JSON.parse('{'), 'JSON'],
])('a unit that %s is silenced and named once, and the rest play on', (_, process, cause) => {
  const create = vi.spyOn(negate, 'create').mockReturnValue({ process });
  const runner = new GraphRunner(GRAPH, RATE);
  create.mockRestore();
  expect(new Set(play(runner, 1000)[0])).toEqual(new Set([0.25]));
  runner.update(editGraph(GRAPH, { type: 'move', unitIds: ['negate-2'], by: { x: 0, y: 5 } }).graph);
  play(runner, 1000);
  expect(runner.faults).toEqual([
    { unitId: 'negate-2', text: expect.stringMatching(new RegExp(`^"Faulty" was silenced: .*${cause}`)) },
  ]);
});

test('runners give their signals back', () => {
  const large = buildGraph((graph) => Array.from({ length: 1000 }, () => graph.add('sine')));
  expect(() => {
    for (let run = 0; run < 30; run++) new GraphRunner(large, RATE).release();
  }).not.toThrow();
});
