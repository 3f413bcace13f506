import { expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { renderGraph } from '#engine/graph/render-graph.ts';
import { tempoOfTaps, withTap } from '#engine/project/metronome.ts';
import { referenceTo } from '#engine/units/sound-reference.ts';
import { onsetsIn, through } from '../../support/effects.ts';
import { RATE } from '../../support/graphs.ts';
import { MemoryStore } from '../../support/projects.ts';
import { concatenate, distance, fitSine, noise, peak, sine } from '../../support/signals.ts';

const clicks = (values, seconds, options = {}) =>
  through('metronome', values, [new Float32Array(seconds * (options['sampleRate'] ?? RATE))], options);

function pitchAt(samples, onset) {
  return [880, 1760].find(
    (hertz) => fitSine(samples.subarray(onset, onset + 200), hertz, RATE).residualDb < -10,
  );
}

test.each([
  [20, false],
  [133.33, false],
  [399.99, false],
  [97.13, true],
])('at %d BPM (following: %s), no click of ten minutes is a sample late', (bpm, follow) => {
  const sampleRate = 8000;
  const onsets = onsetsIn(
    clicks({ bpm, follow }, 600, { sampleRate, tempo: { bpm, beatsPerBar: 4, beatUnit: 4 } })[0],
    100,
  );
  expect(onsets.length).toBe(Math.ceil(10 * bpm));
  const lateness = onsets.map((onset, beat) => onset - (beat * 60 * sampleRate) / bpm);
  expect([Math.min(...lateness) > -0.001, Math.max(...lateness) < 1]).toEqual([true, true]);
});

test('the first beat has its own sound, and subdivisions are softer', () => {
  const [left] = clicks({ bpm: 120, beats: 3, subdivisions: 2 }, 2);
  const onsets = onsetsIn(left);
  expect(onsets).toEqual([0, 1, 2, 3, 4, 5, 6, 7].map((tick) => 12_000 * tick));
  expect(onsets.map((onset) => pitchAt(left, onset))).toEqual([1760, 880, 880, 880, 880, 880, 1760, 880]);
  expect(peak(left.subarray(12_000, 24_000)) / peak(left.subarray(24_000, 36_000))).toBeCloseTo(0.4, 3);
});

test("it counts its note value, or the project's metre", () => {
  expect(onsetsIn(clicks({ bpm: 60, note: '8' }, 2)[0])).toEqual([0, 24_000, 48_000, 72_000]);
  const [left] = clicks({ follow: true }, 2, { tempo: { bpm: 180, beatsPerBar: 5, beatUnit: 8 } });
  expect(onsetsIn(left).map((onset) => [onset / 16_000, pitchAt(left, onset)])).toEqual([
    [0, 1760],
    [1, 880],
    [2, 880],
    [3, 880],
    [4, 880],
    [5, 1760],
  ]);
});

test('it adds to what passes through, on the side that is chosen', () => {
  const sound = noise(RATE, 1, 0.1);
  const [left, right] = through('metronome', { side: 'right' }, [sound]);
  expect(distance([left], [sound])).toBe(0);
  expect(distance([right.map((sample, frame) => sample - sound[frame])], [clicks({}, 1)[0]])).toBeLessThan(
    1e-7,
  );
});

test.each([22_050, 48_000, 96_000])("the user's sound keeps its pitch at %d Hz", (sampleRate) => {
  const store = new MemoryStore();
  const slot3 = referenceTo({ ...store.add([sine(1234, 4410, 44_100)], 44_100), name: 'Mine' });
  const [left] = clicks({ slot3, first: '3', volume: 0 }, 1, { sampleRate, store });
  const { amplitude, residualDb } = fitSine(
    left.subarray(sampleRate / 50, sampleRate / 15),
    1234,
    sampleRate,
  );
  expect([amplitude.toFixed(3), residualDb < -90]).toEqual(['0.500', true]);
});

test('taps give their tempo, and a pause or a change of pace starts anew', () => {
  const tempoOf = (times) => tempoOfTaps(times.reduce(withTap, []));
  expect(tempoOf([5])).toBeNull();
  expect(tempoOf([0, 0.51, 0.99, 1.5, 2.01, 2.5])).toBeCloseTo(120, 0);
  expect(tempoOf([0, 0.5, 1, 9, 9.6])).toBeCloseTo(100, 6);
  expect(tempoOf([0, 0.5, 1, 2, 3])).toBeCloseTo(60, 6);
});

test('its clicks count in the bound that an output normalizes by', () => {
  const graph = buildGraph((it) =>
    it.add('output', { normalize: 'always', in: it.add('metronome', { volume: -30 }) }),
  );
  const rendering = { graph, sampleRate: RATE, frames: RATE, tempo: { bpm: 120, beatUnit: 4 }, events: [] };
  const normalized = concatenate(renderGraph(rendering, expect.unreachable));
  expect(distance(normalized, clicks({ volume: 0 }, 1))).toBeLessThan(1e-6);
});
