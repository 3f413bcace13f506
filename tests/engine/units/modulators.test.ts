import { describe, expect, test } from 'vitest';
import { noteOff, noteOn, RATE, roughness, sampled, signalOf } from '../../support/graphs.ts';
import { difference, peak } from '../../support/signals.ts';

const SHAPE = { attack: 10, decay: 20, sustain: 0.5, hold: 30, release: 40 };

function risingEdges(samples) {
  return [...samples.keys()].filter((frame) => samples[frame] > 0.5 && !(samples[frame - 1] > 0.5));
}

describe.each([44_100, 48_000, 96_000])('at %i Hz', (sampleRate) => {
  const frames = sampleRate / 5;
  /** A frame holds the level that is reached by its end. */
  const expectCourse = (samples, levelAt) =>
    expect(
      peak(
        difference(
          samples,
          sampled(frames, (time) => levelAt(1000 * (time + 1 / sampleRate)), sampleRate),
        ),
      ),
    ).toBeLessThan(1e-5);

  test('a timed linear envelope follows its corners', () => {
    const samples = signalOf(
      (graph) => graph.add('envelope', { ...SHAPE, mode: 'timed', curve: 'linear' }),
      frames,
      { sampleRate },
    );
    expectCourse(samples, (ms) =>
      ms < 10 ? ms / 10 : ms < 30 ? 1 - (ms - 10) / 40 : ms < 60 ? 0.5 : Math.max(0, (100 - ms) / 80),
    );
  });

  test('an exponential decay falls 60 dB in its time, and ends at the sustain', () => {
    const samples = signalOf(
      (graph) => graph.add('envelope', { attack: 0, decay: 100, sustain: 0 }),
      frames,
      { sampleRate },
    );
    expectCourse(samples, (ms) => Math.max(0, (1000 ** (-(ms - 1000 / sampleRate) / 100) - 0.001) / 0.999));
  });

  test('a synced LFO keeps to the tempo for minutes', () => {
    const tempo = { bpm: 133.7, beatUnit: 4 };
    const samples = signalOf(
      (graph) => graph.add('lfo', { shape: 'square', sync: '1/8D' }),
      40 * sampleRate,
      { sampleRate, tempo },
    );
    const edges = risingEdges(samples);
    expect(edges).toHaveLength(Math.ceil((40 * 133.7) / 45));
    edges.forEach((frame, index) =>
      expect(Math.abs(frame - (index * 45 * sampleRate) / 133.7)).toBeLessThanOrEqual(1),
    );
  });
});

test('a gated envelope holds with the key, and releases from wherever it is', () => {
  const build = (graph) =>
    graph.add('envelope', { ...SHAPE, curve: 'linear', gate: graph.add('note').at('gate'), amount: 2 });
  const held = signalOf(build, 20_000, {
    events: [
      [0, noteOn(60)],
      [10_000, noteOff(60)],
    ],
  });
  expect([held[9999], held[10_959], held[11_920]]).toEqual([1, expect.closeTo(0.5, 5), 0]);

  const cutShort = signalOf(build, 5000, {
    events: [
      [0, noteOn(60)],
      [240, noteOff(60)],
    ],
  });
  expect(peak(cutShort)).toBeCloseTo(1, 5);
  expect(roughness(cutShort)).toBeLessThan(0.005);
});

test.each([
  ['sine', (phase) => Math.sin(2 * Math.PI * phase)],
  ['triangle', (phase) => (2 / Math.PI) * Math.asin(Math.sin(2 * Math.PI * phase))],
  ['rise', (phase) => 2 * phase - 1],
  ['fall', (phase) => 1 - 2 * phase],
])('a %s LFO swings by its amount around its offset', (shape, valueAt) => {
  const samples = signalOf((graph) => graph.add('lfo', { shape, rate: 3, amount: 20, offset: 100 }), 15_000);
  expect(
    peak(
      difference(
        samples,
        sampled(15_000, (time) => 100 + 20 * valueAt(3 * time)),
      ),
    ),
  ).toBeLessThan(1e-4);
});

test('an LFO starts its cycle with each note that restarts it', () => {
  const samples = signalOf(
    (graph) => graph.add('lfo', { shape: 'rise', sync: '1/4', restart: graph.add('note').at('gate') }),
    20_000,
    { events: [[7000, noteOn(60)]] },
  );
  expect([samples[7000], samples[19_000]]).toEqual([-1, expect.closeTo(0, 5)]);
});

test('a random LFO takes a new value with each restart, even within its first cycle', () => {
  const samples = signalOf((graph) => {
    const restart = graph.add('lfo', { shape: 'square', sync: '1/32' });
    return graph.add('lfo', { shape: 'random', rate: 0.1, restart });
  }, 12_000);
  expect(new Set(samples).size).toBe(4);
});

test('sample and hold takes its input at each rise of the trigger', () => {
  const samples = signalOf((graph) => {
    const trigger = graph.add('lfo', { shape: 'square', sync: '1/32' });
    return graph.add('sample-and-hold', { in: graph.add('sine', { amplitude: 1, frequency: 3 }), trigger });
  }, 20_000);
  expect(
    peak(
      difference(
        samples,
        sampled(20_000, (_, frame) => Math.sin((6 * Math.PI * (frame - (frame % 3000))) / RATE)),
      ),
    ),
  ).toBeLessThan(1e-6);
});

describe('the sequencer', () => {
  const pattern = {
    steps: 3,
    division: '1/8',
    root: 69,
    pitches: [0, 12, -12],
    velocities: [1, 0, 0.5],
    length: 0.25,
  };
  const output = (name, values = {}) =>
    signalOf((graph) => graph.add('sequencer', { ...pattern, ...values }).at(name), 60_000, {
      tempo: { bpm: 150, beatUnit: 4 },
    });

  test('plays its steps at the tempo, and a rest keeps the note before it', () => {
    const middles = [0, 1, 2, 3].map((step) => 9600 * step + 4800);
    expect(middles.map((frame) => output('pitch')[frame])).toEqual([440, 440, 220, 440]);
    expect(middles.map((frame) => output('velocity')[frame])).toEqual([1, 1, 0.5, 1]);
    expect(risingEdges(output('gate'))).toEqual([0, 19_200, 28_800, 48_000, 57_600]);
    expect(output('gate').indexOf(0)).toBe(2400);
  });

  test('swing delays every second step', () => {
    expect(risingEdges(output('gate', { velocities: [1], swing: 0.5 })).slice(0, 4)).toEqual([
      0, 12_000, 19_200, 31_200,
    ]);
  });
});

test('a controller rests, and then follows its own number smoothly', () => {
  const move = (number, value) => ({ type: 'controller', number, value });
  const samples = signalOf(
    (graph) => graph.add('controller', { number: 74, rest: 0.5, low: 100, high: 300 }),
    6000,
    {
      events: [
        [1000, move(1, 0)],
        [2000, move(74, 1)],
      ],
    },
  );
  expect([samples[1999], samples[2479], samples[3000]]).toEqual([200, 250, 300]);
});
