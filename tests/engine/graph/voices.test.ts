import { expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import {
  amplitudeAt,
  join,
  noteOff,
  noteOn,
  play,
  RATE,
  renderSides,
  roughness,
  signalOf,
} from '../../support/graphs.ts';
import { difference, peak } from '../../support/signals.ts';

function instrument(noteValues = {}, release = 50) {
  return buildGraph((graph) => {
    const note = graph.add('note', noteValues);
    const amount = graph.add('multiply', { a: note.at('velocity'), b: 0.05 });
    const amplitude = graph.add('envelope', {
      gate: note.at('gate'),
      attack: 10,
      sustain: 1,
      release,
      curve: 'linear',
      amount,
    });
    graph.add('output', { in: graph.add('sine', { amplitude, frequency: note.at('pitch') }) });
  });
}

/** The keys A2, A3, A4 and A5 fit whole cycles in a tenth of a second. */
const KEYS = [45, 57, 69, 81];
const levelsOf = (samples) =>
  [110, 220, 440, 880].map((hertz) => Math.round(2000 * amplitudeAt(samples.subarray(-4800), hertz)) / 100);

test('each key has its own pitch, velocity and envelope', () => {
  const runner = new GraphRunner(instrument(), RATE);
  expect(peak(play(runner, 1000)[0])).toBe(0);
  KEYS.forEach((key, index) => runner.play(noteOn(key, (index + 1) / 4)));
  expect(levelsOf(play(runner, 9600)[0])).toEqual([0.25, 0.5, 0.75, 1]);
  runner.play(noteOff(57));
  expect(levelsOf(play(runner, 9600)[0])).toEqual([0.25, 0, 0.75, 1]);
  expect(runner.activeVoices).toBe(3);
  runner.play({ type: 'allNotesOff' });
  play(runner, 4800);
  expect(runner.activeVoices).toBe(0);
});

test('past the limit a released voice goes first, and then the oldest', () => {
  const runner = new GraphRunner(instrument({ voices: 2 }, 60_000), RATE);
  const after = (...events) => (
    events.forEach((event) => runner.play(event)),
    levelsOf(play(runner, 9600)[0]).map(Math.round)
  );
  after(noteOn(45));
  after(noteOn(57));
  expect(after(noteOff(57), noteOn(69))).toEqual([1, 0, 1, 0]);
  expect(after(noteOn(81))).toEqual([0, 0, 1, 1]);
});

test('whole chords steal voices without a click, and no note sticks', () => {
  const runner = new GraphRunner(instrument({ voices: 8 }), RATE);
  const chords = [30, 38, 31].map((lowest) => Array.from({ length: 8 }, (_, index) => lowest + index));
  const parts = chords.map(
    (keys) => (keys.forEach((key) => runner.play(noteOn(key))), play(runner, 3001)[0]),
  );
  expect(runner.activeVoices).toBe(8);
  for (const key of chords.flat()) runner.play(noteOff(key));
  // The corners of eight straight attacks. Cutting one voice off would give sixty times as much.
  expect(roughness(join([...parts, play(runner, 4800)[0]]))).toBeLessThan((8 * 0.05) / 480);
  expect(runner.activeVoices).toBe(0);
});

test('a key that goes down and up between two blocks is heard', () => {
  expect(
    peak(
      renderSides(instrument(), 2000, {
        events: [
          [10, noteOn(69)],
          [10, noteOff(69)],
        ],
      })[0],
    ),
  ).toBeGreaterThan(0.005);
});

test('without an envelope, a voice fades out when its key is let go', () => {
  const bare = buildGraph((graph) =>
    graph.add('output', { in: graph.add('sine', { frequency: graph.add('note').at('pitch') }) }),
  );
  const [samples] = renderSides(bare, 4000, {
    events: [
      [0, noteOn(45)],
      [2000, noteOff(45)],
    ],
  });
  expect(roughness(samples)).toBeLessThan(1e-4);
  expect(peak(samples.subarray(2600))).toBe(0);
});

test('a single voice glides legato, returns to a held key, and retriggers a detached note', () => {
  const events = [
    [0, noteOn(57)],
    [1000, noteOn(81)],
    [8000, noteOff(81)],
    [14_000, noteOff(57)],
    [14_000, noteOn(69)],
  ];
  const output = (name) =>
    signalOf((graph) => graph.add('note', { voices: 1, glide: 100 }).at(name), 20_000, { events });
  expect([999, 3399, 7999, 13_999].map((frame) => Math.round(output('pitch')[frame]))).toEqual([
    220, 440, 880, 220,
  ]);
  expect([...output('gate').subarray(13_999, 14_002)]).toEqual([1, 0, 1]);
  expect(output('gate').indexOf(0)).toBe(14_000);
});

test('the pitch wheel bends by its range', () => {
  const events = [
    [0, noteOn(69)],
    [100, { type: 'bend', value: -0.5 }],
  ];
  expect(signalOf((graph) => graph.add('note', { bend: 24 }).at('pitch'), 2000, { events })[1999]).toBe(220);
});

test('units after a voice sum run once, and ring on after the voices end', () => {
  const graph = buildGraph((built) => {
    const sum = built.add('voice-sum', { in: built.add('note').at('velocity') });
    const squared = built.add('multiply', { a: sum, b: sum });
    built.add('output', { in: built.add('feedback-delay', { in: squared, time: 100, feedback: 0 }) });
  });
  const events = [
    [0, noteOn(60, 0.25)],
    [0, noteOn(64, 0.5)],
    [1000, { type: 'allNotesOff' }],
  ];
  expect(renderSides(graph, 6000, { events })[0][5300]).toBe(0.75 ** 2);
});

test.each([
  ['noise', { colour: 'white' }, 'amplitude'],
  ['noise', { colour: 'pink' }, 'amplitude'],
  ['lfo', { shape: 'random', rate: 200 }, 'amount'],
])('%s %j differs from note to note, and is the same after a reset', (type, values, gated) => {
  const graph = buildGraph((built) =>
    built.add('output', { in: built.add(type, { ...values, [gated]: built.add('note').at('gate') }) }),
  );
  const runner = new GraphRunner(graph, RATE);
  const strike = () => {
    runner.play(noteOn(60));
    const [held] = play(runner, 1024);
    runner.play(noteOff(60));
    play(runner, 2048);
    return held;
  };
  const [first, second] = [strike(), strike()];
  expect(peak(difference(first, second))).toBeGreaterThan(0.1);
  runner.reset();
  expect([strike(), strike()]).toEqual([first, second]);
});
