import { expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { EMPTY_GRAPH, keyOfCell, subgraph } from '#engine/graph/document.ts';
import { editGraph } from '#engine/graph/edit-graph.ts';

/** lfo-1 → sine-2 → negate-3 → output-4, in one row. */
const ROW = buildGraph((graph) => {
  const tone = graph.add('sine', { phase: graph.add('lfo') }, 'Tone');
  graph.add('output', { in: graph.add('negate', { in: tone }) });
});
const cablesOf = ({ cables }) => cables.map(({ from, to, input }) => `${from} ${to}.${input}`).sort();
const cable = (from, to, input) => ({ from, output: 'out', to, input });

test('a built graph runs from left to right', () => {
  expect(ROW.units.map(keyOfCell)).toEqual(['0 0', '1 0', '2 0', '3 0']);
});

test('a unit that is added or moved onto another goes to the nearest free cell', () => {
  expect(keyOfCell(editGraph(ROW, { type: 'add', unit: 'noise', at: { x: 1, y: 0 } }).graph.units[4])).toBe(
    '1 1',
  );
  const { graph } = editGraph(ROW, { type: 'move', unitIds: ['lfo-1', 'sine-2'], by: { x: 1, y: 0 } });
  expect(graph.units.map(keyOfCell)).toEqual(['1 1', '2 1', '2 0', '3 0']);
});

test('a unit that is dropped on a cable is inserted by its main input', () => {
  const { graph, unitIds } = editGraph(ROW, {
    type: 'add',
    unit: 'multiply',
    at: { x: 0, y: 5 },
    onCable: ROW.cables[1],
  });
  expect(unitIds).toEqual(['multiply-5']);
  expect(cablesOf(graph)).toEqual([
    'lfo-1 sine-2.phase',
    'multiply-5 negate-3.in',
    'negate-3 output-4.in',
    'sine-2 multiply-5.a',
  ]);
});

test('duplicates keep their inputs and the cables between them', () => {
  const { graph, unitIds } = editGraph(ROW, { type: 'duplicate', unitIds: ['sine-2', 'negate-3'] });
  expect(unitIds).toEqual(['sine-5', 'negate-6']);
  expect(cablesOf({ cables: graph.cables.slice(3) })).toEqual(['lfo-1 sine-5.phase', 'sine-5 negate-6.in']);
  expect(graph.units[4]).toMatchObject({ name: 'Tone', x: 1, y: 1 });
});

test('pasting brings only the cables within what was copied', () => {
  const { graph } = editGraph(ROW, {
    type: 'paste',
    graph: subgraph(ROW, ['sine-2', 'negate-3']),
    at: { x: -7, y: 3 },
  });
  expect(cablesOf({ cables: graph.cables.slice(3) })).toEqual(['sine-5 negate-6.in']);
  expect(graph.units.slice(4).map(keyOfCell)).toEqual(['-7 3', '-6 3']);
});

test('removing a unit takes its cables', () => {
  expect(cablesOf(editGraph(ROW, { type: 'remove', unitIds: ['sine-2'], cables: [] }).graph)).toEqual([
    'negate-3 output-4.in',
  ]);
});

test('a loop is refused by its names, unless it passes through the input of a delay', () => {
  const back = { type: 'connect', cable: cable('negate-3', 'sine-2', 'frequency') };
  expect(() => editGraph(ROW, back)).toThrow(
    /^(Tone → Negate → Tone|Negate → Tone → Negate) is a loop.*feedback delay/,
  );
  const { graph } = editGraph(ROW, {
    type: 'add',
    unit: 'feedback-delay',
    at: { x: 0, y: 1 },
    onCable: ROW.cables[1],
  });
  expect(editGraph(graph, back).graph.cables).toHaveLength(5);
  expect(() =>
    editGraph(graph, { type: 'connect', cable: cable('negate-3', 'feedback-delay-5', 'time') }),
  ).toThrow('is a loop');
});

test.each([
  [{ type: 'add', unit: 'toString', at: { x: 0, y: 0 } }, 'There is no unit "toString"'],
  [
    { type: 'set', unitId: 'sine-2', values: { frequency: 1e9 } },
    'frequency must be a number from 0 to 20000 Hz',
  ],
  [{ type: 'set', unitId: 'gone-9', values: {} }, 'no longer there'],
  [{ type: 'connect', cable: cable('lfo-1', 'output-4', 'channels') }, '"Output" has no input "channels"'],
  [{ type: 'connect', cable: cable('output-4', 'sine-2', 'phase') }, '"Output" has no output "out"'],
  [
    { type: 'add', unit: 'note', at: { x: 0, y: 0 }, onCable: ROW.cables[0] },
    'A cable cannot pass through "Note"',
  ],
  [
    { type: 'add', unit: 'waveshaper', at: { x: 0, y: 0 }, values: { formula: 'tan(' } },
    'formula must be a formula in x: it ends',
  ],
])('%j is refused', (edit, message) => {
  expect(() => editGraph(ROW, edit)).toThrow(message);
});

test('a graph with more voices and units than can run is refused', () => {
  const build = (graph) => {
    const pitch = graph.add('note', { voices: 64 }).at('pitch');
    for (let count = 0; count < 125; count++) graph.add('sine', { frequency: pitch });
  };
  expect(() => buildGraph(build)).toThrow('8568 running units; the limit is 8192');
});

test('a chain as long as the limit allows is ordered without recursion', () => {
  const units = Array.from({ length: 4096 }, (_, x) => ({
    id: `n${x}`,
    type: 'negate',
    name: '',
    x,
    y: 0,
    values: {},
  }));
  const cables = units.slice(1).map(({ id }, index) => cable(id, units[index].id, 'in'));
  const { graph } = editGraph(EMPTY_GRAPH, { type: 'paste', graph: { units, cables }, at: { x: 0, y: 0 } });
  expect(() => editGraph(graph, { type: 'add', unit: 'sine', at: { x: 0, y: 1 } })).toThrow(
    '4096 units at most',
  );
});

test('between two neighbours, an inserted unit gets a column of its own', () => {
  const { graph } = editGraph(ROW, {
    type: 'add',
    unit: 'rectify',
    at: { x: 1, y: 0 },
    onCable: ROW.cables[1],
  });
  expect(graph.units.map(keyOfCell)).toEqual(['0 0', '1 0', '3 0', '4 0', '2 0']);
});
