import { describe, expect, test } from 'vitest';
import { buildEffects, soleEffect } from '#engine/graph/effect-graph.ts';
import { editGraph } from '#engine/graph/edit-graph.ts';
import { knobsOf } from '#engine/graph/ports.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import { isEffect } from '#engine/units/effect.ts';
import { UNITS } from '#engine/units/registry.ts';
import { through, throughGraph } from '../../support/effects.ts';
import { join, play, RATE, roughness } from '../../support/graphs.ts';
import { distance, noise, peak, sine } from '../../support/signals.ts';

/** What every effect must do, beyond what every unit must. */

const stereo = [noise(6000, 1, 0.3), noise(6000, 2, 0.3)];

/** A runner that is fed a sound, piece by piece. */
function feeding(graph, sound) {
  const runner = new GraphRunner(graph, RATE);
  let at = 0;
  const next = (frames) => {
    runner.feedOf = () => [sound.subarray(at - frames)];
    at += frames;
    return play(runner, frames);
  };
  return { runner, next };
}

function otherSettings({ parameters }) {
  return Object.entries(parameters).flatMap(([key, parameter]) => {
    if (parameter.kind === 'switch') return [[key, !parameter.default]];
    if (parameter.isToggle) return [[key, 1]];
    const choices = Object.keys(parameter.choices ?? parameter.made ?? {}).filter(
      (choice) => choice !== parameter.default,
    );
    return [...new Set([choices.at(0), choices.at(-1)])].filter(Boolean).map((choice) => [key, choice]);
  });
}

describe.each(UNITS.filter(isEffect).map((unit) => [unit.id, unit]))('%s', (id, unit) => {
  test('passes the input, in time, when it is bypassed', () => {
    expect(distance(through(id, { bypass: 1 }, stereo), stereo)).toBe(0);
  });

  // Its dry signal passes the crossovers too, or it would comb with the wet.
  test.skipIf(id === 'multiband-compressor')('blends dry and wet in a straight line', () => {
    const wet = through(id, { mix: 1 }, stereo);
    const wanted = wet.map((side, channel) =>
      side.map((sample, frame) => 0.25 * sample + 0.75 * stereo[channel][frame]),
    );
    expect(distance(through(id, { mix: 0.25 }, stereo), wanted)).toBeLessThan(1e-6);
  });

  test('makes no click when any switch is toggled, or a knob is thrown, during a sine', () => {
    const knobs = knobsOf(unit)
      .filter(([key]) =>
        ['mix', 'gain', 'gain3', 'threshold', 'pan', 'width', 'frequency', 'drive'].includes(key),
      )
      .map(([key, { min, default: usual }]) => [key, (min + usual) / 2]);
    // The clicks of the metronome are meant, so it is silent here.
    const first = soleEffect(id, id === 'metronome' ? { volume: -96 } : {});
    const unitId = first.units.find(({ type }) => type === id).id;
    const tone = sine(220, RATE, RATE, 0.25).map(
      (sample, frame) => sample * Math.sin((Math.PI / 2) * Math.min(1, frame / 2400)) ** 2,
    );
    // A knob moves in a straight line, whose ends are slight corners. A jump would be a hundred times as rough.
    const changes = [
      ...otherSettings(unit).map((change) => [...change, 2e-4]),
      ...knobs.map((change) => [...change, 2e-3]),
    ];
    for (const [key, value, slack] of changes) {
      const { graph: second } = editGraph(first, { type: 'set', unitId, values: { [key]: value } });
      const steady = Math.max(
        ...[first, second].flatMap((graph) => feeding(graph, tone).next(RATE).map(roughness)),
      );
      const { runner, next } = feeding(first, tone);
      const pieces = [second, first, first].map((graph) => {
        const piece = next(RATE / 3 - 37);
        runner.update(graph);
        return piece;
      });
      for (const side of [0, 1])
        expect(roughness(join(pieces.map((piece) => piece[side]))), `${key} to ${value}`).toBeLessThan(
          2 * steady + slack,
        );
      runner.release();
    }
  });

  test.skipIf(id === 'metronome')('ends in true silence, and sounds as new after a reset', () => {
    const values =
      id === 'reverb'
        ? { decay: 0.2 }
        : id === 'delay'
          ? { time: 20 }
          : id === 'convolution'
            ? { impulse: 'room' }
            : {};
    const sound = new Float32Array(4 * RATE);
    sound.set(stereo[0]);
    const { runner, next } = feeding(soleEffect(id, values), sound);
    const first = next(3000);
    runner.reset();
    runner.feedOf = () => [sound];
    expect(distance(play(runner, 3000), first)).toBe(0);
    // What is exactly zero holds no denormal numbers, which are slow.
    expect(peak(next(3.5 * RATE)[0].subarray(-1000))).toBe(0);
  });
});

test.each([
  ['limiter', {}],
  ['distortion', { bypass: 1 }],
])('a branch through the %s nulls against an inverted dry one', (type, values) => {
  const graph = buildEffects((built, input) => [
    built.add(type, { ...values, in: built.add(type, { ...values, in: input }) }),
    built.add('volume', { invert: true, in: input }),
  ]);
  expect(new GraphRunner(graph, RATE).latency).toBeGreaterThan(20);
  expect(throughGraph(graph, stereo).map(peak)).toEqual([0, 0]);
});
