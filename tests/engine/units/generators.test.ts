import { describe, expect, test } from 'vitest';
import { RealFft } from '#engine/dsp/real-fft.ts';
import { amplitudeAt, bessel, RATE, roughness, sampled, signalOf } from '../../support/graphs.ts';
import { decibels, difference, peak, rms } from '../../support/signals.ts';

const TAU = 2 * Math.PI;

function tone(type, values, frames = RATE, sampleRate = RATE) {
  return signalOf((graph) => graph.add(type, { amplitude: 1, ...values }), frames, { sampleRate });
}

/** The power beside the harmonics, in dB of the whole, for samples that hold whole cycles. */
function aliasing(samples, cycles) {
  const fft = new RealFft(samples.length);
  fft.samples.set(samples);
  fft.forward();
  const powers = [0, 0];
  for (let bin = 1; bin < fft.bins; bin++) powers[Number(bin % cycles === 0)] += fft.powerAt(bin);
  return 10 * Math.log10(powers[0] / powers[1]);
}

describe.each([44_100, 48_000, 96_000])('at %i Hz', (sampleRate) => {
  test('a sine is within -120 dB of the formula after ten seconds', () => {
    const frames = 10 * sampleRate;
    const wanted = sampled(frames, (time) => Math.sin(TAU * 997.3 * time + Math.PI / 6), sampleRate);
    expect(
      decibels(peak(difference(tone('sine', { frequency: 997.3, phase: 30 }, frames, sampleRate), wanted))),
    ).toBeLessThan(-120);
  });

  test.each([
    ['sawtooth', {}, (k) => 2 / (Math.PI * k)],
    ['square', {}, (k) => (k % 2) * (4 / (Math.PI * k))],
    ['square', { width: 0.2 }, (k) => (4 / (Math.PI * k)) * Math.abs(Math.sin(Math.PI * k * 0.2))],
    ['triangle', {}, (k) => (k % 2) * (8 / (Math.PI * k) ** 2)],
    ['wavetable', { wave: [0, 1, 0, -1, 0] }, (k) => (k % 2) * (8 / (Math.PI * k) ** 2)],
  ])('%s %j has its Fourier series up to 18 kHz, and no aliasing', (type, values, harmonic) => {
    const samples = tone(type, { ...values, frequency: 1000 }, sampleRate / 10, sampleRate);
    for (let k = 1; k <= 18; k++)
      expect(amplitudeAt(samples, 1000 * k, sampleRate), `${k}`).toBeCloseTo(harmonic(k), 4);
    for (const cycles of [19, 67, 301, 1777, 5003]) {
      const frequency = (cycles * sampleRate) / 2 ** 15;
      expect(
        aliasing(tone(type, { ...values, frequency }, 2 ** 15, sampleRate), cycles),
        `${frequency} Hz`,
      ).toBeLessThan(-95);
    }
  });
});

test('a pulse is high for its width, from the start of the cycle', () => {
  const samples = tone('square', { frequency: 10, width: 0.25 }, 4800);
  expect([600, 1800, 4200].map((frame) => Math.round(100 * samples[frame]) / 100)).toEqual([1, -1, -1]);
});

test('a gate restarts an oscillator from its phase', () => {
  const build = (graph) =>
    graph.add('sine', {
      amplitude: 1,
      frequency: 137,
      phase: 90,
      restart: graph.add('lfo', { shape: 'square', sync: '1/32' }),
    });
  const wanted = sampled(10_000, (_, frame) => Math.cos((TAU * 137 * (frame % 3000)) / RATE));
  expect(peak(difference(signalOf(build, 10_000), wanted))).toBeLessThan(1e-6);
});

test('harmonics leave a rising sawtooth without a click', () => {
  const sweep = signalOf((graph) => {
    const frequency = graph.add('lfo', { shape: 'rise', rate: 1, amount: 3000, offset: 10_000 });
    const low = graph.add('resonant-filter', {
      in: graph.add('sawtooth', { amplitude: 1, frequency }),
      cutoff: 100,
      q: 0.7,
    });
    return graph.add('resonant-filter', { in: low, cutoff: 100, q: 0.7 });
  }, 0.99 * RATE);
  expect(decibels(peak(sweep.subarray(RATE / 10)))).toBeLessThan(-110);
});

describe('frequency modulation', () => {
  const modulated = (carrier, modulator, frames = RATE) =>
    signalOf(
      (graph) =>
        graph.add('sine', {
          amplitude: 1,
          frequency: [graph.add('constant', { value: carrier }), modulator(graph)],
        }),
      frames,
    );

  test.each([
    [5000, 200, 2],
    [12_000, 1500, 1.5],
    [9000, 70, 20],
  ])('%i Hz by %i Hz at index %f has the Bessel amplitudes', (carrier, rate, index) => {
    const samples = modulated(carrier, (graph) =>
      graph.add('sine', { amplitude: index * rate, frequency: rate }),
    ).subarray(RATE / 2);
    for (let k = -4; k <= 4; k++)
      expect(amplitudeAt(samples, carrier + k * rate), `${k}`).toBeCloseTo(Math.abs(bessel(k, index)), 3);
  });

  test('passes through zero, where the wave runs backwards', () => {
    const samples = modulated(100, (graph) => graph.add('sine', { amplitude: 1000, frequency: 30 }));
    // A frequency holds for the frame that it begins, so the modulator acts half a frame late.
    const swing = (time) => (1000 / 30) * (1 - Math.cos(TAU * 30 * (time - 0.5 / RATE)));
    expect(
      peak(
        difference(
          samples,
          sampled(RATE, (time) => Math.sin(TAU * 100 * time + swing(time))),
        ),
      ),
    ).toBeLessThan(1e-3);
  });

  test('a square modulator switches between two pitches without a jump', () => {
    const samples = modulated(300, (graph) => graph.add('lfo', { shape: 'square', rate: 1, amount: 100 }));
    expect(amplitudeAt(samples.subarray(0, RATE / 2), 400)).toBeCloseTo(1, 3);
    expect(amplitudeAt(samples.subarray(RATE / 2), 200)).toBeCloseTo(1, 3);
    expect(roughness(samples)).toBeLessThan((TAU * 200) / RATE + 0.003);
  });

  test('a negative frequency mirrors a sawtooth', () => {
    const backwards = signalOf(
      (graph) => graph.add('sawtooth', { amplitude: 1, frequency: graph.add('constant', { value: -700 }) }),
      2000,
    );
    expect(
      peak(
        difference(
          backwards,
          tone('sawtooth', { frequency: 700 }, 2000).map((sample) => -sample),
        ),
      ),
    ).toBeLessThan(1e-4);
  });
});

describe('noise', () => {
  function octaveLevels(samples) {
    const fft = new RealFft(samples.length);
    fft.samples.set(samples);
    fft.forward();
    return [8, 10, 12, 14].map((octave) => {
      let power = 0;
      for (let bin = 2 ** octave; bin < 2 ** (octave + 1); bin++) power += fft.powerAt(bin);
      return 10 * Math.log10(power);
    });
  }

  test.each([
    ['white', 6],
    ['pink', 0],
  ])('%s gains %i dB in two octaves', (colour, rise) => {
    const levels = octaveLevels(tone('noise', { colour }, 2 ** 17));
    for (let index = 1; index < levels.length; index++)
      expect(Math.abs(levels[index] - levels[index - 1] - rise)).toBeLessThan(0.8);
  });

  test('holds each value for a period of its rate', () => {
    const samples = tone('noise', { rate: 100 });
    const changes = [...samples.keys()].filter((frame) => frame > 0 && samples[frame] !== samples[frame - 1]);
    expect(changes).toEqual(Array.from({ length: 99 }, (_, index) => 480 * (index + 1)));
  });

  test('two units are independent', () => {
    const sum = signalOf(
      (graph) => [graph.add('noise', { amplitude: 1 }), graph.add('noise', { amplitude: 1 })],
      RATE,
    );
    expect(rms(sum)).toBeCloseTo(Math.sqrt(2 / 3), 1);
  });
});
