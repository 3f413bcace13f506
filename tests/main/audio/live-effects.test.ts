import { describe, expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { editGraph } from '#engine/graph/edit-graph.ts';
import { NO_EFFECTS, soleEffect } from '#engine/graph/effect-graph.ts';
import { findPreset } from '#engine/presets/registry.ts';
import { setEffects } from '#engine/project/edits/strips.ts';
import { renderProject } from '#engine/project/render.ts';
import { onsetsIn } from '../../support/effects.ts';
import { engine } from '../../support/engine.ts';
import { join, RATE, roughness } from '../../support/graphs.ts';
import { editorOf, rendered } from '../../support/projects.ts';
import { concatenate, decibels, distance, noise, peak, scaled, sine } from '../../support/signals.ts';

const FRAMES = 60_000;
const give = ({ project }, stripId, graph) => setEffects(project, stripId, { name: '', ...graph });
const preset = (name) => buildGraph(findPreset('effect', name).build);
const idOf = (graph, type) => graph.units.find((unit) => unit.type === type).id;

test('playback nulls against the export, with latency, lanes and tails, and again when it is played anew', async () => {
  const song = editorOf([noise(FRAMES, 1, 0.3)], [noise(FRAMES, 2, 0.3), noise(FRAMES, 3, 0.3)]);
  const [first, second] = song.project.tracks.map(({ id }) => id);
  give(song, first, preset('Rock vocal'));
  give(song, second, preset('Fast rotary organ'));
  give(song, 'master', preset('Loud master'));
  const sweep = [
    { frame: 9000, value: -30 },
    { frame: 40_000, value: -5 },
  ];
  song.edit('changeLane', {
    stripId: first,
    knob: { unitId: idOf(song.project.tracks[0].effects, 'compressor'), key: 'threshold' },
    from: null,
    to: sweep,
  });
  for (const stripId of [second, 'master'])
    song.edit('changeLane', { stripId, knob: { unitId: null, key: 'gainDb' }, from: null, to: sweep });
  const exported = concatenate(
    renderProject(song.project, song.store, { start: 5000, end: FRAMES }, 2, { ringsOut: true }),
  );
  expect(exported[0].length).toBeGreaterThan(FRAMES + RATE / 2);

  const { bus, playback, start, play } = engine(song);
  for (let round = 0; round < 2; round++) {
    start({ startPosition: 5000, end: FRAMES, ringsOut: true });
    play(bus.mixer.latency);
    const heard = [play(FRAMES), null];
    expect(playback.hasBeenHeardOut(0)).toBe(false);
    heard[1] = play(exported[0].length - FRAMES);
    expect(
      distance(
        [0, 1].map((side) => join(heard.map((part) => part[side]))),
        exported,
      ),
    ).toBeLessThan(1e-6);
    play(RATE);
    expect(playback.hasBeenHeardOut(0)).toBe(true);
    const stopped = playback.stop();
    play(1000);
    await stopped;
  }
});

test('a track with latency nulls against an inverted track without', () => {
  const sound = noise(5000, 1, 0.3);
  const song = editorOf([sound], [scaled(sound, -1)]);
  give(song, song.project.tracks[0].id, soleEffect('limiter', {}));
  expect(song.heard(2).map(peak)).toEqual([0, 0]);
});

test('a muted track can feed a sidechain', () => {
  const song = editorOf([sine(300, RATE, RATE, 0.01)], [sine(1000, RATE, RATE, 1)]);
  const [ducked, key] = song.project.tracks.map(({ id }) => id);
  const graph = soleEffect('compressor', { threshold: -20, ratio: 2, knee: 0 });
  give(
    song,
    ducked,
    editGraph(graph, { type: 'sidechain', unitId: idOf(graph, 'compressor'), trackId: key }).graph,
  );
  song.edit('setTrack', { trackId: key, changes: { muted: true } });
  expect(decibels(peak(song.heard()[0].subarray(RATE / 2)) / 0.01)).toBeCloseTo(-10, 1);
});

test.each(['track-2', 'master'])(
  'effects come and go on %s during a sine, and Stop cuts their tails, all without a click',
  async (stripId) => {
    const song = editorOf([sine(220, 6 * RATE, RATE, 0.2)], [sine(330, 6 * RATE, RATE, 0.2)]);
    const { bus, playback, play } = engine(song, { startPosition: 0, end: 6 * RATE });
    const pieces = [play(9999)[0]];
    let graph = NO_EFFECTS;
    for (const unit of ['limiter', 'reverb', null, 'distortion', 'delay']) {
      graph = unit
        ? editGraph(graph, {
            type: 'append',
            unit,
            values: unit === 'distortion' ? { drive: 0 } : {},
            isParallel: unit === 'reverb',
          }).graph
        : NO_EFFECTS;
      setEffects(song.project, stripId, unit && { name: '', ...graph });
      bus.update(song.project);
      pieces.push(play(30_011)[0]);
    }
    const stopped = playback.stop();
    pieces.push(play(2000)[0]);
    await stopped;
    // The two sines themselves come to 0.0005, and a step of a hundredth of their height to 0.004.
    expect(roughness(join(pieces))).toBeLessThan(0.004);
    expect(peak(pieces.at(-1).subarray(300))).toBe(0);
  },
);

test("a synth passes the master's effects and fader", () => {
  const song = editorOf();
  give(song, 'master', soleEffect('volume', { gain: -20 }));
  song.project.masterGainDb = -20;
  const { synths, play } = engine(song);
  const graph = buildGraph((built) => built.add('output', { in: built.add('sine', { amplitude: 0.5 }) }));
  synths.set('diagram', { run: { id: 1, waitsFor: null }, graph, tempo: song.project.tempo });
  expect(peak(play(5000)[0])).toBeCloseTo(0.005, 5);
});

describe('the metronome', () => {
  const silent = () => editorOf([new Float32Array(4 * RATE)]);

  test("follows the position, through a loop and behind an effect's latency, and is silent when stopped", () => {
    const song = silent();
    give(song, 'track-2', soleEffect('limiter', {}));
    const { bus, start, play } = engine(song);
    bus.metronome.set({ isOn: true, values: {} });
    expect(peak(play(30_000)[0])).toBe(0);
    start({ startPosition: 10_000, end: 4 * RATE, loop: { start: 20_000, end: 60_000 } });
    play(bus.mixer.latency);
    expect(onsetsIn(play(90_000)[0])).toEqual([14_000, 38_000, 54_000, 78_000]);
    expect(bus.metronome.beatHeard(0.1).beats).toBeCloseTo((20_000 - 1) / 24_000 - 0.2, 3);
  });

  test('runs free at its own tempo', () => {
    const { bus, play } = engine(silent());
    bus.metronome.set({ isOn: true, values: { follow: false, bpm: 90 } });
    expect(onsetsIn(play(70_000)[0])).toEqual([0, 32_000, 64_000]);
  });

  test('counts in while it is off, and then leaves the tracks alone', () => {
    const sound = noise(RATE, 1);
    const { bus, start, play } = engine(editorOf([sound]));
    bus.metronome.set({ isOn: false, values: {} });
    start({ startPosition: 0, end: RATE, countIn: 96_000 });
    expect(onsetsIn(play(96_000)[0])).toEqual([0, 24_000, 48_000, 72_000]);
    expect(distance([play(RATE)[0]], [sound])).toBe(0);
  });

  test('stays out of the export', () => {
    const { project, store } = silent();
    expect(rendered(project, store).map(peak)).toEqual([0, 0]);
  });
});
