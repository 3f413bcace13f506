import { expect, test } from 'vitest';
import { isModule, soleEffect } from '#engine/graph/effect-graph.ts';
import { allUnits } from '#engine/units/registry.ts';
import { throughEffects } from '#main/shells/cli/effects-stream.ts';
import { joinStages } from '#main/shells/cli/join-stages.ts';
import { concatenate, distance, noise } from '../../support/signals.ts';

const stageOf = (type) => ({ graph: soleEffect(type, {}), sounds: new Map() });
const modules = allUnits()
  .filter(isModule)
  .map(({ id }) => id);

/** The input ends in silence, in which a filter's own ringing dies away. */
function soundOf(stages) {
  const input = [1, 2].map((seed) => noise(24_000, seed, 0.3).fill(0, 2400));
  const stream = { sampleRate: 48_000, channels: 2, progress: () => 0, blocks: () => [input] };
  return concatenate(
    stages.reduce((sound, stage) => throughEffects(sound, stage, expect.unreachable), stream).blocks(),
  );
}

test.each([
  ['before a delay', modules.map((type) => [type, 'delay'])],
  ['after a compressor', modules.map((type) => ['compressor', type])],
])('a module %s is joined with it only if that sounds the same', (_, pairs) => {
  const joinable = pairs.filter((pair) => joinStages(pair.map(stageOf), 2).length === 1);
  expect(joinable.length).toBeGreaterThan(4);
  for (const pair of joinable) {
    const stages = pair.map(stageOf);
    const [joined, staged] = [soundOf(joinStages(stages, 2)), soundOf(stages)];
    expect([pair, joined[0].length]).toEqual([pair, staged[0].length]);
    expect([pair, distance(joined, staged) < 1e-6]).toEqual([pair, true]);
  }
});
