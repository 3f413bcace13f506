import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '#engine/formats/json.ts';
import { boundsOf } from '#engine/graph/bounds.ts';
import { buildGraph } from '#engine/graph/builder.ts';
import { decodeDiagram, encodeDiagram } from '#engine/graph/diagram-format.ts';
import { planGraph } from '#engine/graph/plan.ts';
import { knobsOf, outputKeysOf } from '#engine/graph/ports.ts';
import { OPERATIONS } from '#engine/operations/registry.ts';
import { formatValue, parseValue } from '#engine/units/parameter-text.ts';
import { UNITS } from '#engine/units/registry.ts';
import { defaultValues, resolveValues } from '#engine/units/values.ts';
import { noteOff, noteOn, renderSides, sidesOf, tapped } from '../../support/graphs.ts';
import { checkProperty } from '../../support/property.ts';
import { decibels, difference, peak, rms, sine } from '../../support/signals.ts';

/** What every registered unit must do. A new unit is covered by its line in the registry. */

/** For units that would be silent at their defaults, or singular where a tone crosses zero. */
const LIVELIER = { controller: { rest: 0.5 }, reciprocal: { margin: 10 } };

/** Every knob of it is at one end of its range. */
function extremeZone(table, end, transposition) {
  const knobs = Object.keys(table).filter(
    (key) => table[key].kind === 'number' && !table[key].isTyped && !key.endsWith('Chance'),
  );
  return {
    ...Object.fromEntries(knobs.map((key) => [key, table[key][end]])),
    transposition,
    loop: 'always',
    filter: 'lowpass',
  };
}

function extremesOf(parameter) {
  switch (parameter.kind) {
    case 'number':
      return [parameter.min, parameter.max, parameter.default];
    case 'choice':
      return Object.keys(parameter.choices);
    case 'switch':
      return [false, true];
    case 'drawing':
      return [[parameter.min], [parameter.max, parameter.min], parameter.default];
    case 'sound':
      return Object.keys(parameter.made);
    case 'instrument':
      return [
        parameter.default,
        ...['min', 'max'].flatMap((end) =>
          ['resampling', 'picola', 'vocoder'].map((transposition) => ({
            zones: [extremeZone(parameter.zone, end, transposition)],
            programs: {},
            layers: true,
          })),
        ),
      ];
    case 'track':
      return ['', 'track-1'];
    default:
      return ['1/x', 'exp(999x)', 'sqrt(x)', parameter.default];
  }
}

function extremeValues({ parameters }) {
  return fc.record(
    Object.fromEntries(
      Object.entries(parameters).map(([key, parameter]) => [key, fc.constantFrom(...extremesOf(parameter))]),
    ),
  );
}

/** The unit with tones at its inputs, and operands, and the outlets of its outputs. */
function wired(graph, unit, values = {}) {
  const keys = [...Object.keys(unit.inputs), ...unit.pins.filter((key) => key === 'a')];
  // A steady tone would measure one resonance of a reverb, which moves as its delays are rounded to frames.
  const pitchOf = (hertz) =>
    unit.id === 'reverb'
      ? graph.add('add', { a: hertz, b: graph.add('sine', { amplitude: 200, frequency: 7 }) })
      : hertz;
  const tones = keys.map((key, index) => [
    key,
    graph.add('sine', { amplitude: 0.4, frequency: pitchOf(310 / (1 + 4 * index)), phase: 10 }),
  ]);
  const outlet = graph.add(unit.id, { ...LIVELIER[unit.id], ...values, ...Object.fromEntries(tones) });
  return outputKeysOf(unit).map((key) => outlet.at(key));
}

function soundOf(unit, build, seconds, options = {}) {
  const { sampleRate = 48_000 }: { sampleRate?: number } = options;
  const frames = Math.round(seconds * sampleRate);
  const events = [
    [0, noteOn(57, 0.7)],
    [Math.round(0.6 * frames), noteOff(57)],
  ];
  const playing = { ...options, events, fed: sine(310, frames, sampleRate) };
  return unit.role === 'output'
    ? renderSides(buildGraph(build), frames, playing)
    : sidesOf(build, frames, playing);
}

test('no two units or operations share an id', () => {
  const ids = [...UNITS, ...OPERATIONS].map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
});

describe.each(UNITS.map((unit) => [unit.id, unit]))('%s', (_, unit) => {
  test('is fully declared', () => {
    const keys = [unit.inputs, unit.outputs, unit.parameters].flatMap((table) => Object.keys(table));
    expect(new Set(keys).size).toBe(keys.length);
    for (const { label, help } of [
      unit,
      ...[unit.inputs, unit.outputs, unit.parameters].flatMap((table) => Object.values(table)),
    ]) {
      expect(label).toMatch(/^[A-Z\d]/);
      expect(help).toMatch(/\.$/);
    }
    expect(resolveValues(unit.parameters, defaultValues(unit.parameters))).toEqual(
      defaultValues(unit.parameters),
    );
    for (const [key, parameter] of knobsOf(unit)) {
      for (const value of extremesOf(parameter))
        expect(parseValue(parameter, formatValue(parameter, value)), key).toBeCloseTo(value, 1);
    }
  });

  test('stays finite at the extremes of its parameters', () => {
    checkProperty(
      fc.property(extremeValues(unit), fc.constantFrom(8000, 48_000, 192_000), (values, sampleRate) => {
        const sides = soundOf(unit, (graph) => wired(graph, unit, values), 2000 / sampleRate, { sampleRate });
        expect(sides.every((side) => side.every(Number.isFinite))).toBe(true);
      }),
      25,
    );
  });

  test('stays finite with wild signals at every knob', () => {
    const build = (graph) => {
      const wild = graph.add('multiply', { a: graph.add('noise', { amplitude: 1e6 }), b: 1e6 });
      return wired(graph, unit, Object.fromEntries(knobsOf(unit).map(([key]) => [key, wild])));
    };
    expect(soundOf(unit, build, 0.1).every((side) => side.every(Number.isFinite))).toBe(true);
  });

  test.each(['still', 'moving'])('gives the same at any block size with its knobs %s', (motion) => {
    const build = (graph) => {
      const moved = knobsOf(unit).map(([key, { min, max, default: offset }]) => {
        const amount = Math.min(Math.abs(offset) / 10 || 0.1, (max - min) / 10);
        return [key, graph.add('lfo', { rate: 7, amount, offset })];
      });
      return wired(graph, unit, motion === 'moving' ? Object.fromEntries(moved) : {});
    };
    const whole = soundOf(unit, build, 0.4, { blockFrames: 4096 });
    expect(peak(whole[0])).toBeGreaterThan(0);
    for (const blockFrames of [1, 37, 128]) {
      const pieces = soundOf(unit, build, 0.4, { blockFrames });
      for (const side of [0, 1])
        expect(peak(difference(pieces[side], whole[side])) / peak(whole[side])).toBeLessThan(1e-5);
    }
  });

  test('has the same level over time at 44.1, 48 and 96 kHz', () => {
    const [reference, ...others] = [48_000, 44_100, 96_000].map((sampleRate) => {
      const latency = unit.latency?.(defaultValues(unit.parameters), sampleRate) ?? 0;
      const left = soundOf(unit, (graph) => wired(graph, unit), 0.8 + latency / sampleRate, {
        sampleRate,
      })[0].subarray(latency);
      return [0, 1, 2, 3].map((part) =>
        rms(left.subarray((part * left.length) / 4, ((part + 1) * left.length) / 4)),
      );
    });
    const floor = Math.max(...reference) / 100;
    expect(floor).toBeGreaterThan(0);
    for (const levels of others)
      levels.forEach((level, part) =>
        expect(Math.abs(decibels((level + floor) / (reference[part] + floor)))).toBeLessThan(0.3),
      );
  });

  test('is the same after saving and loading', () => {
    checkProperty(
      fc.property(extremeValues(unit), (values) => {
        const graph =
          unit.role === 'output'
            ? buildGraph((built) => wired(built, unit, values))
            : tapped((built) => wired(built, unit, values));
        const loaded = decodeDiagram(
          parseJson(new TextEncoder().encode(encodeDiagram({ ...graph, bpm: 97, sounds: {} }))),
        );
        expect(loaded).toEqual({ ...graph, bpm: 97, sounds: {} });
        const events = [[0, noteOn(60)]];
        expect(renderSides(loaded, 500, { events })).toEqual(renderSides(graph, 500, { events }));
      }),
      4,
    );
  });

  test.runIf('range' in unit)('keeps within the range that it declares', () => {
    for (const output of outputKeysOf(unit)) {
      const outlet = (graph) => wired(graph, unit).find((each) => each.output === output);
      const graph = buildGraph((built) => built.add('normalizer', { in: outlet(built) }));
      const bound = boundsOf(planGraph(graph)).get(graph.units.at(-1).id);
      // A band-limited jump overshoots by 9% of its height, and a resonance rings above its input.
      expect(peak(soundOf(unit, outlet, 0.6)[0]), output).toBeLessThanOrEqual(1.2 * bound);
    }
  });
});
