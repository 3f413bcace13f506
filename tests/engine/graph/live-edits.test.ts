import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { editGraph } from '#engine/graph/edit-graph.ts';
import { inputKeysOf, outputKeysOf } from '#engine/graph/ports.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import { InputError } from '#engine/errors.ts';
import { findUnit, UNITS } from '#engine/units/registry.ts';
import { join, noteOn, play, RATE, renderSides, roughness } from '../../support/graphs.ts';
import { checkProperty } from '../../support/property.ts';
import { difference, peak } from '../../support/signals.ts';

/** sine-1 → negate-2 → multiply-3 → output-4 */
const CHAIN = buildGraph((graph) => {
  const negated = graph.add('negate', { in: graph.add('sine', { amplitude: 0.5, frequency: 110 }) });
  graph.add('output', { in: graph.add('multiply', { a: negated, b: 0.9 }) });
});
const [TO_NEGATE, TO_MULTIPLY, TO_OUTPUT] = CHAIN.cables;
const at = { x: 9, y: 9 };
const BEFORE = 1000;
/** The tone's own is 1e-4. Cutting it off at the edit would give 0.4, and a corner in it 0.01. */
const SMOOTH = 1e-3;

function edited(graph, edits) {
  return edits.reduce((current, edit) => editGraph(current, edit).graph, graph);
}

function across(before, after, frames = RATE / 2) {
  const runner = new GraphRunner(before, RATE);
  const opening = play(runner, BEFORE)[0];
  runner.update(after);
  return join([opening, play(runner, frames)[0]]);
}

const EDITS = {
  'a knob': [{ type: 'set', unitId: 'sine-1', values: { amplitude: 0.1 } }],
  'a phase': [{ type: 'set', unitId: 'sine-1', values: { phase: 90 } }],
  'a setting': [{ type: 'set', unitId: 'output-4', values: { normalize: 'always', level: -3 } }],
  'a cut cable': [
    { type: 'remove', unitIds: [], cables: [TO_MULTIPLY] },
    { type: 'set', unitId: 'multiply-3', values: { a: 0 } },
  ],
  'a second cable': [{ type: 'connect', cable: { ...TO_OUTPUT, from: 'sine-1' } }],
  'a cable into a knob': [{ type: 'connect', cable: { ...TO_MULTIPLY, from: 'sine-1', input: 'b' } }],
  'a removed generator': [{ type: 'remove', unitIds: ['sine-1'], cables: [] }],
  'a removed output': [{ type: 'remove', unitIds: ['output-4'], cables: [] }],
  'an inserted unit': [{ type: 'add', unit: 'negate', at, onCable: TO_NEGATE }],
  'a change to stereo': [{ type: 'add', unit: 'pan', at, values: { pan: 0.7 }, onCable: TO_NEGATE }],
  'a reversed chain': [
    { type: 'remove', unitIds: [], cables: CHAIN.cables },
    { type: 'connect', cable: { ...TO_MULTIPLY, from: 'sine-1' } },
    { type: 'connect', cable: { ...TO_NEGATE, from: 'multiply-3' } },
    { type: 'connect', cable: { ...TO_OUTPUT, from: 'negate-2' } },
    { type: 'set', unitId: 'multiply-3', values: { b: 0.5 } },
  ],
};

test.each(Object.entries(EDITS))(
  '%s is heard within 40 ms, with no click, and the tone keeps its phase',
  (_, edits) => {
    const after = edited(CHAIN, edits);
    const samples = across(CHAIN, after, 4000);
    const [old, fresh] = [CHAIN, after].map((graph) => renderSides(graph, samples.length)[0]);
    const settled = BEFORE + 0.04 * RATE;
    expect(roughness(samples)).toBeLessThan(SMOOTH);
    expect(peak(difference(samples, fresh).subarray(settled))).toBeLessThan(1e-5);
    expect(peak(difference(samples, old).subarray(settled))).toBeGreaterThan(0.1);
  },
);

test('sound enters an inserted delay gently, so its echo does not click later', () => {
  const samples = across(
    CHAIN,
    edited(CHAIN, [{ type: 'add', unit: 'feedback-delay', at, values: { time: 100 }, onCable: TO_OUTPUT }]),
  );
  expect(peak(samples.subarray(RATE / 4))).toBeGreaterThan(0.3);
  expect(roughness(samples)).toBeLessThan(SMOOTH);
});

test('an edit elsewhere leaves the samples of an echo and an envelope as they were', () => {
  const before = buildGraph((graph) => {
    const tone = graph.add('sawtooth', {
      amplitude: graph.add('envelope', { decay: 30, sustain: 0, amount: 0.3 }),
    });
    graph.add('output', { in: graph.add('feedback-delay', { in: tone, time: 50, feedback: 0.9 }) });
  });
  const samples = across(
    before,
    edited(before, [
      { type: 'add', unit: 'noise', at },
      { type: 'rename', unitId: 'sawtooth-2', name: 'Saw' },
    ]),
  );
  expect(peak(samples.subarray(-4800))).toBeGreaterThan(0.01);
  expect(peak(difference(samples, renderSides(before, samples.length)[0]))).toBeLessThan(1e-6);
});

test('a wavetable that is redrawn carries on from its phase', () => {
  const drawn = (wave) =>
    buildGraph((graph) => graph.add('output', { in: graph.add('wavetable', { wave, frequency: 100 }) }));
  const after = drawn([0, 0.5, 0, -1, 0]);
  const samples = across(drawn([0, 1, 0, -1, 0]), after, 4000);
  expect(peak(difference(samples, renderSides(after, 5000)[0]).subarray(2000))).toBeLessThan(1e-6);
});

test('edits that come faster than the crossfade end at the last one, with no click', () => {
  const runner = new GraphRunner(CHAIN, RATE);
  const versions = Object.values(EDITS).map((edits) => edited(CHAIN, edits));
  const parts = [...versions, ...versions, CHAIN].map(
    (graph) => (runner.update(graph), play(runner, 300)[0]),
  );
  const samples = join([...parts, play(runner, 9600)[0]]);
  expect(roughness(samples)).toBeLessThan(2 * SMOOTH);
  expect(peak(samples.subarray(-4800))).toBeCloseTo(0.45, 4);
});

test('random edits of a sounding instrument are either refused or played, finite and under the ceiling', () => {
  const start = buildGraph((graph) =>
    graph.add('output', { in: graph.add('sine', { frequency: graph.add('note').at('pitch') }) }),
  );
  const step = fc.tuple(
    fc.constantFrom('add', 'connect', 'connect', 'connect', 'cut', 'remove', 'insert', 'voices'),
    fc.nat(),
    fc.nat(),
    fc.nat(),
    fc.nat(),
  );
  const pick = (list, index) => list[index % list.length];
  const types = [
    ...UNITS.filter(({ role }) => role !== 'output').map(({ id }) => id),
    'feedback-delay',
    'feedback-delay',
    'pan',
  ];

  function editOf({ units, cables }, [kind, a, b, c, d]) {
    const [from, to] = [pick(units, a), pick(units, b)];
    if (kind === 'add' || kind === 'insert')
      return {
        type: 'add',
        unit: pick(types, a),
        at,
        onCable: kind === 'insert' ? pick(cables, b) : undefined,
      };
    if (kind === 'cut') return { type: 'remove', unitIds: [], cables: cables.slice(a % 7, (a % 7) + 1) };
    if (kind === 'remove')
      return { type: 'remove', unitIds: from.type === 'output' ? [] : [from.id], cables: [] };
    if (kind === 'voices') return { type: 'set', unitId: 'note-1', values: { voices: 1 + (a % 8) } };
    const cable = {
      from: from.id,
      output: pick(outputKeysOf(findUnit(from.type)), c) ?? 'out',
      to: to.id,
      input: pick(inputKeysOf(findUnit(to.type)), d),
    };
    return { type: 'connect', cable };
  }

  checkProperty(
    fc.property(fc.array(step, { minLength: 20, maxLength: 40 }), (steps) => {
      const runner = new GraphRunner(start, RATE);
      let graph = start;
      for (const each of steps) {
        try {
          graph = editGraph(graph, editOf(graph, each)).graph;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        runner.update(graph);
        runner.play(noteOn(40 + (each[3] % 40)));
        for (const side of play(runner, 1 + (each[4] % 700)))
          expect(side.every((sample) => Math.abs(sample) <= 1.0001)).toBe(true);
      }
      expect(runner.faults).toEqual([]);
      runner.release();
    }),
    40,
  );
});
