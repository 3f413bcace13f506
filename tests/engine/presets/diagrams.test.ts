import { describe, expect, test } from 'vitest';
import { keyToHertz } from '#engine/dsp/pitch.ts';
import { Yin } from '#engine/dsp/yin.ts';
import { buildGraph } from '#engine/graph/builder.ts';
import { decodeDiagram, encodeDiagram } from '#engine/graph/diagram-format.ts';
import { isInstrument } from '#engine/graph/document.ts';
import { renderGraph } from '#engine/graph/render-graph.ts';
import { findPreset, PRESETS } from '#engine/presets/registry.ts';
import { concatenate, decibels, difference, fitSine, peak, rms } from '../../support/signals.ts';

const RATE = 48_000;
const NAMES = PRESETS.filter(({ kind }) => kind === 'diagram').map(({ name }) => name);
const graphOf = (name) => buildGraph(findPreset('diagram', name).build);
const INSTRUMENTS = NAMES.filter((name) => isInstrument(graphOf(name)));
const SELF_PLAYING = NAMES.filter((name) => !INSTRUMENTS.includes(name));
const WITH_WHEEL = NAMES.filter((name) => findPreset('diagram', name).help.includes('wheel'));

const at = (seconds, event) => ({ frame: Math.round(seconds * RATE), event });
const press = (key, seconds = 0, velocity = 1) => at(seconds, { type: 'noteOn', key, velocity });
const lift = (key, seconds) => at(seconds, { type: 'noteOff', key });
const WHEEL_UP = at(0, { type: 'controller', number: 1, value: 1 });

/** Any fault of a unit fails the test. */
function render(name, seconds, events = [], bpm = 120) {
  const frames = Math.round(seconds * RATE);
  const rendering = { graph: graphOf(name), sampleRate: RATE, frames, tempo: { bpm, beatUnit: 4 }, events };
  return concatenate(renderGraph(rendering, (text) => expect.unreachable(text)));
}

const during = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
const around = (samples, seconds, span) => during(samples, seconds - span / 2, seconds + span / 2);
const peakDb = (channels) => decibels(Math.max(...channels.map(peak)));
const levelAt = (samples, hertz) => fitSine(samples, hertz, RATE).amplitude;
const cents = (hertz, wanted) => 1200 * Math.log2(hertz / wanted);

/** It searches more than an octave to either side, so that a wrong octave shows. */
function pitchAt(samples, seconds, near) {
  const yin = new Yin(RATE / near / 2.2, (2.2 * RATE) / near);
  return RATE / yin.periodAt(samples, Math.round(seconds * RATE)).frames;
}

function expectHealthy(channels) {
  expect(peakDb(channels)).toBeGreaterThan(-20);
  expect(peakDb(channels)).toBeLessThan(-2);
  for (const samples of channels) {
    const mean = samples.reduce((sum, sample) => sum + sample) / samples.length;
    expect(Math.abs(mean)).toBeLessThan(0.001);
  }
}

test('there are twenty diagrams or more, and no two share a name', () => {
  expect(NAMES.length).toBeGreaterThanOrEqual(20);
  expect(new Set(NAMES.map((name) => name.toLowerCase())).size).toBe(NAMES.length);
});

test.each(NAMES)('%s survives a file, and has short names and no loose units', (name) => {
  const diagram = { ...graphOf(name), bpm: 120, sounds: {} };
  expect(decodeDiagram(JSON.parse(encodeDiagram(diagram)))).toEqual(diagram);
  expect(diagram.units.filter((unit) => unit.name.length > 14)).toEqual([]);
  const ends = diagram.units.filter(({ id }) => !diagram.cables.some(({ from }) => from === id));
  expect(ends.map(({ type }) => type)).toEqual(['output']);
});

test.each(SELF_PLAYING)('%s sounds with headroom and no offset, and keeps sounding', (name) => {
  const channels = render(name, 8);
  expectHealthy(channels);
  expect(peakDb(channels.map((samples) => during(samples, 4, 8)))).toBeGreaterThan(-24);
});

describe.each(INSTRUMENTS)('%s', (name) => {
  test('sounds with headroom and no offset, from its note until its release is over', () => {
    const channels = render(name, 5.5, [press(60, 0.2), lift(60, 1.5)]);
    expectHealthy(channels);
    for (const samples of channels) {
      expect(peak(during(samples, 0, 0.2))).toBe(0);
      expect(peak(during(samples, 5.2, 5.5))).toBe(0);
    }
  });

  test.each([48, 60, 72])('leaves the ceiling alone with a chord on key %i at full velocity', (root) => {
    const chord = [0, 4, 7, 12].map((interval) => press(root + interval));
    expect(peakDb(render(name, 1.5, chord))).toBeLessThan(-0.2);
  });

  test('is quieter when played softly', () => {
    const [soft, hard] = [0.3, 1].map((velocity) => peakDb(render(name, 0.5, [press(60, 0, velocity)])));
    expect(soft).toBeLessThan(hard - 1);
  });
});

// The partials of a bell are not harmonic, so it has a test of its own.
describe.each(INSTRUMENTS.filter((name) => name !== 'FM bell'))('%s', (name) => {
  test.each([40, 57, 69, 84])('is in tune at key %i', (key) => {
    const [samples] = render(name, 1, [press(key)]);
    const wanted = keyToHertz(key);
    const errors = Array.from({ length: 21 }, (_, step) =>
      cents(pitchAt(samples, 0.3 + 0.03 * step, wanted), wanted),
    );
    expect(Math.abs(errors.toSorted((a, b) => a - b)[10])).toBeLessThan(8);
  });
});

test.each(WITH_WHEEL)('%s answers the wheel, as its help says', (name) => {
  const [[plain], [moved]] = [[], [WHEEL_UP]].map((events) => render(name, 0.6, [...events, press(60)]));
  expect(rms(difference(plain, moved))).toBeGreaterThan(0.1 * rms(plain));
});

describe('theory', () => {
  test('amplitude modulation of depth 0.8 keeps its carrier, with 0.4 of it on each side', () => {
    const fastest = around(render('Amplitude modulation', 4.3)[0], 0.5 / 0.12, 0.1);
    const carrier = levelAt(fastest, 440);
    expect(carrier).toBeCloseTo(0.15, 2);
    for (const hertz of [220, 660]) expect(levelAt(fastest, hertz) / carrier).toBeCloseTo(0.4, 2);
  });

  test('ring modulation leaves only the sum and the difference', () => {
    const widest = around(render('Ring modulation', 4.1)[0], 4, 0.1);
    for (const hertz of [550 - 330, 550 + 330]) expect(levelAt(widest, hertz)).toBeCloseTo(0.11, 3);
    for (const hertz of [330, 550]) expect(levelAt(widest, hertz)).toBeLessThan(0.001);
  });

  test('the siren follows a cosine between 600 and 1200 Hz', () => {
    const [samples] = render('Siren', 4.1);
    for (const seconds of [0.5, 1, 2, 3, 4]) {
      const wanted = 900 - 300 * Math.cos((Math.PI * seconds) / 2);
      expect(Math.abs(cents(pitchAt(samples, seconds, wanted), wanted))).toBeLessThan(5);
    }
  });

  test.each([57, 69, 81])('the bell at key %i has its pitch, and sidebands that fade sooner', (key) => {
    const [samples] = render('FM bell', 3, [press(key)]);
    const hertz = keyToHertz(key);
    const [early, late] = [during(samples, 0.8, 1), during(samples, 2.8, 3)];
    const share = (part, ratio) => levelAt(part, ratio * hertz) / levelAt(part, hertz);
    for (const ratio of [3.5 - 1, 3.5 + 1]) {
      expect(share(early, ratio)).toBeGreaterThan(0.5);
      expect(share(late, ratio)).toBeLessThan(0.2);
    }
    expect(share(early, 2)).toBeLessThan(0.02);
    expect(fitSine(late, hertz, RATE).residualDb).toBeLessThan(-10);
  });

  test('the electric piano is brighter when struck harder', () => {
    const [soft, hard] = [0.3, 1].map((velocity) => {
      const start = during(render('Electric piano', 0.2, [press(57, 0, velocity)])[0], 0.02, 0.12);
      return fitSine(start, 220, RATE).residualDb;
    });
    expect(hard).toBeGreaterThan(soft + 4);
  });

  test('the acid bass slides between overlapping keys', () => {
    const [samples] = render('Acid bass', 1.3, [press(57), press(69, 1)]);
    const [halfway, arrived] = [1.03, 1.2].map((seconds) => pitchAt(samples, seconds, 311));
    expect(cents(halfway, 220)).toBeGreaterThan(300);
    expect(cents(halfway, 220)).toBeLessThan(900);
    expect(Math.abs(cents(arrived, 440))).toBeLessThan(5);
  });

  test.each(['Warm pad', 'Saw stack', 'Wind'])('%s differs between left and right', (name) => {
    const [left, right] = render(name, 2, [press(60)]);
    expect(rms(difference(left, right))).toBeGreaterThan(0.3 * rms(left));
  });

  test('the kick falls on each beat of the tempo, and is the same in every bar', () => {
    const [samples] = render('Kick drum', 4, [], 80);
    for (const beat of [0.75, 1.5, 2.25]) {
      expect(peak(during(samples, beat - 0.1, beat))).toBe(0);
      expect(peak(during(samples, beat, beat + 0.02))).toBeGreaterThan(0.25);
    }
    expect(peak(difference(during(samples, 0, 1), during(samples, 3, 4)))).toBeLessThan(1e-4);
  });

  test('the coin hops up a fifth', () => {
    const [samples] = render('Coin', 0.3);
    expect(Math.abs(cents(pitchAt(samples, 0.2, 1100), 1.5 * pitchAt(samples, 0.03, 1100)))).toBeLessThan(5);
  });
});
