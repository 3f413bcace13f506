import { drawingAt } from '#engine/dsp/wave-shapes.ts';
import { decibelsToGain, faderToGain, SILENCE_DB } from '#engine/dsp/decibels.ts';
import { Random } from '#engine/dsp/random.ts';
import { powerOfTwoAtLeast, RealFft } from '#engine/dsp/real-fft.ts';
import { createWindow } from '#engine/dsp/windows.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import { defineOperation } from '../operation.ts';
import { fillSteps } from '../steps.ts';
import { DURATION, generatedFrames, RMS_LEVEL, SEED } from './generator.ts';

const LOWEST: Hertz = 20;
const HIGHEST: Hertz = 20_000;
const MAX_BIN_SPACING: Hertz = 2;

/** The size of each bin, such that the inverse transform has the given RMS. */
function drawnMagnitudes(
  drawing: readonly number[],
  { size, bins }: RealFft,
  sampleRate: Hertz,
  rms: number,
): Float64Array {
  const gains = Float64Array.from({ length: bins }, (_, bin) => {
    const share = Math.log((bin * sampleRate) / size / LOWEST) / Math.log(HIGHEST / LOWEST);
    return share >= 0 && share <= 1 && bin < bins - 1 ? faderToGain(drawingAt(drawing, share)) : 0;
  });
  const power = 2 * gains.reduce((sum, gain) => sum + gain * gain, 0);
  return power > 0 ? gains.map((gain) => (gain * rms * size) / Math.sqrt(power)) : gains;
}

/** Each call fills up to half a transform. Transforms with new phases overlap, so the sound never repeats. */
function createSource(
  magnitudes: Float64Array,
  fft: RealFft,
  random: Random,
): (samples: Float32Array) => void {
  const hop = fft.size / 2;
  // Unrelated sounds add in power, so it is the squares of the windows that must sum to 1.
  const window = createWindow('hann', fft.size).map(Math.sqrt);
  const tail = new Float64Array(hop);
  const fill = (samples: Float32Array): void => {
    magnitudes.forEach((magnitude, bin) => {
      const angle = Math.PI * random.next();
      fft.real[bin] = magnitude * Math.cos(angle);
      fft.imaginary[bin] = magnitude * Math.sin(angle);
    });
    fft.inverse();
    for (let frame = 0; frame < samples.length; frame++)
      samples[frame] = tail[frame] + fft.samples[frame] * window[frame];
    for (let frame = 0; frame < hop; frame++) tail[frame] = fft.samples[hop + frame] * window[hop + frame];
  };
  // A first tail, so that the sound starts at its full level.
  fill(new Float32Array(0));
  return fill;
}

export const drawnSpectrum = defineOperation({
  id: 'generate-spectrum',
  label: 'Drawn spectrum',
  help: 'Makes a sound with the spectrum of a drawing, by inverse FFT with random phases.',
  family: 'Generate',
  reach: 'creates',
  parameters: {
    spectrum: {
      kind: 'drawing',
      label: 'Spectrum',
      help: 'Relative levels in dB from 20 Hz to 20 kHz, evenly spaced in octaves. The bottom edge is silence.',
      min: SILENCE_DB,
      max: 0,
      axis: ['20 Hz', '200 Hz', '2 kHz', '20 kHz'],
      default: [-48, 0, -24, -72],
    },
    level: RMS_LEVEL,
    seed: SEED,
    duration: DURATION,
  },
  resultFrames: generatedFrames,
  run(input, values) {
    const fft = new RealFft(powerOfTwoAtLeast(input.sampleRate / MAX_BIN_SPACING));
    const magnitudes = drawnMagnitudes(values.spectrum, fft, input.sampleRate, decibelsToGain(values.level));
    const sources = Array.from({ length: input.channels }, (_, channel) =>
      createSource(magnitudes, fft, new Random(values.seed, channel)),
    );
    const fill = (block: Block): void => block.forEach((samples, channel) => sources[channel](samples));
    return fillSteps(input.channels, generatedFrames(input, values), fill, fft.size / 2);
  },
});
