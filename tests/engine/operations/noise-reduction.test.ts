import { describe, expect, test } from 'vitest';
import {
  concatenate,
  decibels,
  difference,
  distance,
  noise,
  rms,
  scaled,
  sine,
} from '../../support/signals.ts';
import { apply, RATE, spectrumOf } from './support.ts';

const FORMANTS = [
  [700, 1200, 2600],
  [300, 2300, 3000],
  [450, 800, 2800],
];

/** A syllable of gliding harmonics under three formants. */
function syllable(index) {
  const frames = RATE / 4;
  const pitch = 100 + 23 * (index % 5);
  const samples = new Float32Array(frames);
  for (let harmonic = 1; harmonic * pitch < 4000; harmonic++) {
    const hertz = harmonic * pitch;
    const weight = FORMANTS[index % 3].reduce(
      (sum, formant) => sum + 300 / formant / (1 + ((hertz - formant) / 120) ** 2),
      0,
    );
    for (let frame = 0; frame < frames; frame++) {
      const time = frame / RATE;
      const envelope = Math.sqrt(Math.sin((Math.PI * frame) / frames));
      samples[frame] +=
        0.1 * weight * envelope * Math.sin(2 * Math.PI * hertz * time * (1 + 0.3 * time) + harmonic ** 2);
    }
  }
  return samples;
}

const syllables = (first) => Array.from({ length: 6 }, (_, index) => [syllable(first + index)]);
/** Speech for 1.5 s, a pause of 1 s, and 1.5 s more. */
const [speech] = concatenate([...syllables(0), [new Float32Array(RATE)], ...syllables(6)]);
const spoken = (samples) => samples.subarray(0, 1.5 * RATE);
const paused = (samples) => samples.subarray(1.6 * RATE, 2.4 * RATE);
const mixed = (a, b) => a.map((sample, frame) => sample + b[frame]);

function steadyNoise(type, seed, belowSpeech) {
  const generate = (colour) => apply('generate-noise', [speech], { type: colour, seed })[0];
  const samples = type === 'hum' ? mixed(generate('white'), sine(50, speech.length, RATE)) : generate(type);
  return scaled(samples, rms(spoken(speech)) / rms(samples) / 10 ** (belowSpeech / 20));
}

/** How far the loudest bin of any short window stands above the mean. Chirps raise it. */
function spectralCrest(samples) {
  const powers = [];
  for (let start = 0; start + 2048 <= samples.length; start += 1024) {
    powers.push(
      ...spectrumOf([samples.subarray(start, start + 2048)], 2048, 'hann').map((level) => 10 ** (level / 10)),
    );
  }
  return 10 * Math.log10(Math.max(...powers) / (powers.reduce((sum, power) => sum + power) / powers.length));
}

describe.each(['a profile', 'no profile'])('with %s', (mode) => {
  function clean(type, belowSpeech) {
    const input = mixed(speech, steadyNoise(type, 1, belowSpeech));
    const audio =
      mode === 'a profile' ? { profile: [steadyNoise(type, 2, belowSpeech).subarray(0, RATE)] } : {};
    return { input, output: apply('noise-reduction', [input], {}, { audio })[0] };
  }

  test.each(['white', 'pink', 'brown', 'hum'])('%s falls by 14 dB and speech by under 1 dB', (type) => {
    for (const belowSpeech of [10, 25]) {
      const { input, output } = clean(type, belowSpeech);
      expect(decibels(rms(paused(output)) / rms(paused(input)))).toBeLessThan(-14);
      expect(Math.abs(decibels(rms(spoken(output)) / rms(spoken(speech))))).toBeLessThan(1);
      expect(rms(difference(output, speech))).toBeLessThan(rms(difference(input, speech)));
    }
  });

  test('what is left of the noise has no chirps', () => {
    const { input, output } = clean('white', 15);
    expect(spectralCrest(paused(output)) - spectralCrest(paused(input))).toBeLessThan(3);
  });
});

test('the measure of chirps finds those of an unsmoothed filter', () => {
  const input = noise(RATE, 1);
  const [output] = apply('noise-reduction', [input], { smoothing: 0 });
  expect(spectralCrest(output) - spectralCrest(input)).toBeGreaterThan(6);
});

test('no reduction, or a silent profile, gives the input back', () => {
  const input = [noise(40_000, 1), noise(40_000, 2)];
  expect(distance(apply('noise-reduction', input, { reduction: 0 }), input)).toBeLessThan(1e-7);
  expect(distance(apply('noise-reduction', input, {}, { audio: { profile: [[0, 0]] } }), input)).toBeLessThan(
    1e-7,
  );
});

test('digital silence is not taken for the noise, and each channel has its own', () => {
  const padded = (samples) => concatenate([[samples], [new Float32Array(2 * RATE)]])[0];
  const input = [10, 30].map((belowSpeech) =>
    padded(mixed(speech, steadyNoise('white', belowSpeech, belowSpeech))),
  );
  apply('noise-reduction', input).forEach((output, channel) => {
    expect(decibels(rms(paused(output)) / rms(paused(input[channel])))).toBeCloseTo(-15, 0);
  });
});
