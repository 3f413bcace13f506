import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editGraph } from '#engine/graph/edit-graph.ts';
import {
  buildEffects,
  chainOf,
  channelsAfter,
  checkEffects,
  isOnBranch,
  modulesOf,
  NO_EFFECTS,
  sidechainTrackOf,
  soleEffect,
} from '#engine/graph/effect-graph.ts';
import { throughGraph } from '../../support/effects.ts';
import { checkProperty } from '../../support/property.ts';
import { distance, noise, scaled } from '../../support/signals.ts';

const edited = (graph, ...edits) => edits.reduce((before, edit) => editGraph(before, edit).graph, graph);
const append = (unit, values = {}, isParallel = false) => ({ type: 'append', unit, values, isParallel });
const idOf = (graph, type) => graph.units.find((unit) => unit.type === type).id;

test('a rack stays one chain in the order of a plain list, whatever is added, moved and removed', () => {
  const step = fc.record({
    type: fc.constantFrom('append', 'append', 'moveModule', 'removeModule', 'sidechain'),
    pick: fc.nat(9),
    toIndex: fc.nat(5),
  });
  checkProperty(
    fc.property(fc.array(step, { maxLength: 14 }), (steps) => {
      let [graph, list] = [NO_EFFECTS, []];
      for (const { type, pick, toIndex } of steps) {
        const unitId = list[pick % list.length];
        if (type !== 'append' && !unitId) continue;
        const change = editGraph(
          graph,
          type === 'append'
            ? append('compressor')
            : { type, unitId, toIndex, trackId: pick % 2 ? 'track-1' : null },
        );
        const others = list.filter((id) => id !== unitId);
        list = {
          append: [...list, change.unitIds?.[0]],
          moveModule: others.toSpliced(toIndex, 0, unitId),
          removeModule: others,
          sidechain: list,
        }[type];
        graph = change.graph;
        expect(chainOf(graph).map(({ id }) => id)).toEqual(list);
        expect(new Set(graph.units.map(({ x, y }) => `${x} ${y}`)).size).toBe(graph.units.length);
        expect(graph.units.length).toBe(
          2 + list.length + list.filter((id) => sidechainTrackOf(graph, id)).length,
        );
      }
    }),
  );
});

test('a parallel branch adds to the rest, a module in series follows both, and removing a branch leaves the rest', () => {
  const sound = noise(500, 1);
  const graph = edited(NO_EFFECTS, append('volume', { gain: -20 }, true), append('width'));
  expect(chainOf(graph)).toBeNull();
  expect(modulesOf(graph).map(({ id, type }) => [type, isOnBranch(graph, id)])).toEqual([
    ['volume', true],
    ['width', false],
  ]);
  expect(distance(throughGraph(graph, [sound]), [scaled(sound, 1.1)])).toBeLessThan(1e-7);
  const without = edited(graph, { type: 'removeModule', unitId: idOf(graph, 'volume') });
  expect(distance(throughGraph(without, [sound]), [sound])).toBe(0);
  expect(() => edited(graph, { type: 'moveModule', unitId: idOf(graph, 'width'), toIndex: 0 })).toThrow(
    'simple chain',
  );
});

test('mono stays mono unless an effect widens it, and further channels pass in pairs', () => {
  expect(
    ['compressor', 'equalizer', 'reverb', 'pan'].map((type) => channelsAfter(soleEffect(type, {}), 1)),
  ).toEqual([1, 1, 2, 2]);
  const five = [1, 2, 3, 4, 5].map((seed) => noise(500, seed, 0.2));
  expect(
    distance(
      throughGraph(soleEffect('limiter', { gain: -6.0206 }), five),
      five.map((side) => scaled(side, 0.5)),
    ),
  ).toBeLessThan(1e-6);
});

test('effects have one input and one output, and no notes', () => {
  const at = { x: 5, y: 5 };
  expect(() => checkEffects(edited(NO_EFFECTS, { type: 'add', unit: 'effect-input', at }))).toThrow(
    'exactly one input',
  );
  expect(() => checkEffects(edited(NO_EFFECTS, { type: 'add', unit: 'note', at }))).toThrow(
    'belongs in a synthesizer',
  );
});

test('a unit with two cables into one input leaves a single cable when it is removed', () => {
  const graph = buildEffects((built, input) => {
    const split = built.add('split-stereo', { in: input });
    return [split.at('left'), split.at('right')];
  });
  const { cables } = edited(graph, { type: 'removeModule', unitId: idOf(graph, 'split-stereo') });
  expect(cables).toEqual([
    { from: idOf(graph, 'effect-input'), output: 'out', to: idOf(graph, 'effect-output'), input: 'in' },
  ]);
});
