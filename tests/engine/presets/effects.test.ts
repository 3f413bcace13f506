import { describe, expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { chainOf } from '#engine/graph/effect-graph.ts';
import { EFFECT_PRESETS } from '#engine/presets/effects/all.ts';
import { EFFECT_SOURCES } from '#engine/presets/effects/sources.ts';
import { decodePreset, encodePreset } from '#engine/presets/preset-format.ts';
import { throughGraph } from '../../support/effects.ts';
import { materialFor } from '../../support/material.ts';

import { decibels, peak, rms } from '../../support/signals.ts';

test('there are 60 or more, with their own names, for every source, and many have branches', () => {
  expect(new Set(EFFECT_PRESETS.map(({ name }) => name.toLowerCase())).size).toBe(EFFECT_PRESETS.length);
  expect(EFFECT_PRESETS.length).toBeGreaterThanOrEqual(60);
  expect([...new Set(EFFECT_PRESETS.map(({ category }) => category))]).toEqual(EFFECT_SOURCES);
  expect(EFFECT_PRESETS.filter(({ build }) => !chainOf(buildGraph(build))).length).toBeGreaterThan(30);
});

describe.each(EFFECT_PRESETS.map((preset) => [preset.name, preset]))('%s', (name, { category, build }) => {
  const graph = buildGraph(build);

  test('survives a file', () => {
    const file = { ...graph, name, category, sounds: {} };
    expect(decodePreset(JSON.parse(encodePreset(file)))).toEqual(file);
  });

  test('keeps material that peaks at -6 dB within 6 dB of its level, and under full scale', () => {
    const input = materialFor(category);
    const output = throughGraph(graph, input);
    const change = decibels(Math.max(...output.map(rms)) / Math.max(...input.map(rms)));
    expect(Math.abs(change), `${change} dB`).toBeLessThan(6);
    expect(Math.max(...output.map(peak))).toBeLessThan(1);
  });
});
