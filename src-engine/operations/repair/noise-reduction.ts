import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { powerOfTwoAtLeast, RealFft } from '#engine/dsp/real-fft.ts';
import { HOPS_PER_WINDOW, SpectralFilter } from '#engine/dsp/spectral-filter.ts';
import type { Seconds } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { decibelParameter, timeParameter } from '#engine/units/parameters.ts';
import { defineOperation, type Step } from '../operation.ts';
import { readSteps, STEP_FRAMES } from '../steps.ts';
import { estimateNoise, measureNoise } from './noise-spectrum.ts';

/** Long enough to part the harmonics of a low voice. */
const MIN_WINDOW: Seconds = 0.03;

/**
 * A Wiener gain for each bin, never under `floor`. The ratio of sound to noise is the decision-directed
 * estimate of Ephraim and Malah (1984): `memory` of it comes from what the last window kept, so that a chance
 * peak of the noise does not open a bin and ring as a tone.
 */
function createSuppressor(noise: Float64Array, floor: number, memory: number): (fft: RealFft) => void {
  const keptRatios = new Float64Array(noise.length);
  return (fft) => {
    for (let bin = 0; bin < noise.length; bin++) {
      if (noise[bin] === 0) continue;
      const heardRatio = fft.powerAt(bin) / noise[bin];
      const soundRatio = memory * keptRatios[bin] + (1 - memory) * Math.max(0, heardRatio - 1);
      const gain = Math.max(floor, soundRatio / (1 + soundRatio));
      keptRatios[bin] = gain * gain * heardRatio;
      fft.real[bin] *= gain;
      fft.imaginary[bin] *= gain;
    }
  };
}

function* filterSteps(input: Audio, filters: SpectralFilter[]): Generator<Step> {
  const { latency } = filters[0];
  const end = input.frames + latency;
  const block = createBlock(input.channels, STEP_FRAMES);
  for (let start = 0; start < end; start += STEP_FRAMES) {
    input.read(start, block, STEP_FRAMES);
    filters.forEach((filter, channel) => filter.process(block[channel]));
    const frames = Math.min(STEP_FRAMES, end - start);
    yield {
      progress: (start + frames) / end,
      block: sliceBlock(block, Math.max(0, latency - start), frames),
    };
  }
}

export const noiseReduction = defineOperation({
  id: 'noise-reduction',
  label: 'Noise reduction',
  help: 'Lowers steady noise such as hiss, hum or a fan.',
  family: 'Repair',
  reach: 'each',
  parameters: {
    profile: {
      kind: 'audio',
      label: 'Noise profile',
      help: 'Half a second or more of the noise alone.',
      absentLabel: 'Estimated from the quietest parts',
    },
    reduction: decibelParameter('Reduction', 'How far the noise is lowered.', {
      min: 0,
      max: 48,
      default: 15,
    }),
    sensitivity: decibelParameter(
      'Sensitivity',
      'Treats the noise as this much louder than measured. More leaves fewer chirps, and takes more of the quiet sounds.',
      { min: 0, max: 24, default: 2 },
    ),
    smoothing: timeParameter(
      'Smoothing',
      'How slowly the filter opens for faint sounds. More leaves fewer chirps, and softens attacks.',
      { min: 0, max: 2000, default: 250 },
    ),
  },
  *run(input, { profile, reduction, sensitivity, smoothing }) {
    const fft = new RealFft(powerOfTwoAtLeast(MIN_WINDOW * input.sampleRate));
    const hasProfile = profile !== null && profile.frames > 0;
    // Less than a window has no pause to learn from.
    if (!hasProfile && input.frames < fft.size) {
      yield* readSteps(input);
      return;
    }
    const learning = hasProfile ? measureNoise(profile, fft) : estimateNoise(input, fft);
    let learnt = learning.next();
    for (; !learnt.done; learnt = learning.next()) yield { progress: 0 };

    const margin = decibelsToGain(sensitivity) ** 2;
    const noise = learnt.value.map((bins) => bins.map((power) => power * margin));
    const hopMilliseconds = (1000 * fft.size) / HOPS_PER_WINDOW / input.sampleRate;
    const memory = smoothing > 0 ? Math.exp(-hopMilliseconds / smoothing) : 0;
    const filters = Array.from({ length: input.channels }, (_, channel) => {
      const suppress = createSuppressor(noise[channel % noise.length], decibelsToGain(-reduction), memory);
      return new SpectralFilter(fft, suppress);
    });
    yield* filterSteps(input, filters);
  },
});
