import { expect, test } from 'vitest';
import { pitchOfNote } from '#engine/analysis/note-pitch.ts';
import { seededRandom } from '../../support/signals.ts';

const RATE = 22_050;

/** Modes, each a frequency, a level in dB and the seconds in which it falls by 60 dB. `bendAt` gives semitones. */
function struck(modes, bendAt = (_time) => 0) {
  const samples = new Float32Array(0.6 * RATE);
  let warped = 0;
  const times = Float64Array.from(samples, (_, frame) => (warped += 2 ** (bendAt(frame / RATE) / 12) / RATE));
  for (const [hertz, level, decay] of modes) {
    const fall = 1000 ** (-1 / (decay * RATE));
    for (let frame = 0, gain = 10 ** (level / 20); frame < samples.length; frame++, gain *= fall)
      samples[frame] += gain * Math.sin(2 * Math.PI * hertz * times[frame]);
  }
  return samples;
}

/** The stray modes of a soundboard. */
function rattle(count, loudest, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [60 + 5000 * random(), loudest - 15 * random(), 0.5 + random()]);
}

function expectPitch(samples, hertz, cents) {
  expect(Math.abs(1200 * Math.log2(pitchOfNote(samples, RATE) / hertz))).toBeLessThan(cents);
}

test.each([1047, 1397, 1760, 2349, 3136])(
  'a stiff string of %d Hz is not pulled down by its soundboard',
  (hertz) => {
    const string = [
      [hertz, 0, 2],
      [2.015 * hertz, -25, 1],
    ];
    expectPitch(struck([...string, ...rattle(14, -28, hertz)]), hertz, 15);
  },
);

test.each([2, 3, 4])(
  'faint harmonics still give the pitch when number %d has nearly all the energy',
  (strongest) => {
    const modes = [1, 2, 3, 4, 5, 6, 7].map((number) => [196 * number, number === strongest ? 0 : -22, 3]);
    expectPitch(struck([...modes, ...rattle(3, -35, strongest)]), 196, 5);
  },
);

test.each([
  [80, 3, 0.15],
  [130, 2.5, 0.1],
  [220, 4, 0.3],
])(
  'a skin of %d Hz that sinks by %d semitones has no pitch, and a tight one has',
  (hertz, semitones, time) => {
    const skin = [
      [hertz, 0, 0.8],
      [1.59 * hertz, -25, 0.2],
    ];
    expect(
      pitchOfNote(
        struck(skin, (now) => semitones * Math.exp(-now / time)),
        RATE,
      ),
    ).toBeNull();
    expectPitch(struck(skin), hertz, 5);
  },
);

test.each([
  ['a quick drop at its start', (time) => 5 * Math.exp(-time / 0.015)],
  ['a scoop from below', (time) => -2 * Math.exp(-time / 0.04)],
  ...[0, 1, 2, 3, 4, 5].map((phase) => [
    `vibrato from ${phase} rad`,
    (time) => 0.5 * Math.sin(35 * time + phase),
  ]),
])('a plucked note with %s keeps its pitch', (_, bendAt) => {
  const modes = [1, 2, 3].map((number) => [147 * number, 6 - 6 * number, 2]);
  expectPitch(struck(modes, bendAt), 147, 30);
});
