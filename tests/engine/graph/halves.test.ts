import { samplerGraph } from '#engine/units/sampler/sampler-graph.ts';
import { expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { findHalves } from '#engine/graph/halves.ts';
import { planGraph } from '#engine/graph/plan.ts';
import { renderGraph } from '#engine/graph/render-graph.ts';
import { noteOn } from '../../support/graphs.ts';
import { concatenate, distance, peak } from '../../support/signals.ts';

/** FM pairs on one vibrato, summed at the output or one after another, and normalized by their bound. */
const pairs = (count, isChained) =>
  buildGraph((graph) => {
    const vibrato = graph.add('lfo', {});
    const tones = Array.from({ length: count }, (_, index) => {
      const modulator = graph.add('sine', { amplitude: 100, frequency: 50 + index });
      const frequency = [modulator, vibrato, graph.add('constant', { value: 300 + 40 * index })];
      return graph.add('sine', { frequency });
    });
    graph.add('output', {
      normalize: 'always',
      in: isChained ? tones.reduce((a, b) => graph.add('add', { a, b })) : tones,
    });
  });

test.each([false, true])('the halves of a graph (chained: %s) render what the whole does', (isChained) => {
  const graph = pairs(24, isChained);
  const rendering = {
    graph,
    sampleRate: 48_000,
    frames: 40_000,
    tempo: { bpm: 120, beatUnit: 4 },
    events: [],
  };
  const blocksOf = (changes) => renderGraph({ ...rendering, ...changes }, expect.unreachable);
  const cables = findHalves(planGraph(graph));
  const early = concatenate(blocksOf({ half: { side: 'early', cables } }));
  const late = (fed) =>
    concatenate(
      blocksOf({
        half: { side: 'late', cables },
        fed: [fed.subarray(0, 777), fed.subarray(777)].map((part) => [part, part]),
      }),
    );
  const whole = concatenate(blocksOf({}));
  expect(distance(late(early[0]), whole)).toBeLessThan(1e-6);
  expect(distance(late(new Float32Array(40_000)), whole)).toBeGreaterThan(peak(whole[0]) / 4);
});

test('a small graph, and one that would run twice in full, stay whole', () => {
  expect(findHalves(planGraph(pairs(4, false)))).toBeNull();
  const shared = buildGraph((graph) => {
    let sound = graph.add('sine', {});
    for (let stage = 0; stage < 40; stage++) sound = graph.add('add', { a: sound, b: sound });
    graph.add('output', { in: sound });
  });
  expect(findHalves(planGraph(shared))).toBeNull();
});

test('a sampler sounds half of its notes in each, stolen ones too', () => {
  const graph = samplerGraph('', { voices: 3 });
  const events = [60, 64, 67, 71, 74].map((key, index) => ({ frame: 999 * index, event: noteOn(key, 0.5) }));
  const rendering = { graph, sampleRate: 48_000, frames: 20_000, tempo: { bpm: 120, beatUnit: 4 }, events };
  const rendered = (changes) => concatenate(renderGraph({ ...rendering, ...changes }, expect.unreachable));
  const [cables, whole] = [findHalves(planGraph(graph)), rendered({})];
  const early = rendered({ half: { side: 'early', cables } });
  expect(distance(rendered({ half: { side: 'late', cables }, fed: [early] }), whole)).toBeLessThan(1e-6);
  expect(distance(early, whole)).toBeGreaterThan(peak(whole[0]) / 10);
});
