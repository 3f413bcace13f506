import { createBlock } from '#engine/dsp/blocks.ts';
import { FftConvolver } from '#engine/dsp/fft-convolver.ts';
import { kaiserSinc } from '#engine/dsp/kaiser-sinc.ts';
import { powerOfTwoAtLeast } from '#engine/dsp/real-fft.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import { frequencyParameter } from '#engine/units/parameters.ts';
import { defineOperation } from '../operation.ts';
import { fillSteps, readSteps, STEP_FRAMES } from '../steps.ts';

/** For a stop band 90 dB down. */
const KAISER_BETA = 9;

/** Has `reach` taps on each side of its centre, and a gain of exactly 1 at 0 Hz. */
function lowpassResponse(cyclesPerFrame: number, reach: Frames): Float64Array {
  const responseAt = kaiserSinc(cyclesPerFrame, 2 * (reach + 1), KAISER_BETA);
  const response = Float64Array.from({ length: 2 * reach + 1 }, (_, tap) => responseAt(tap - reach));
  const sum = response.reduce((total, weight) => total + weight, 0);
  return response.map((weight) => weight / sum);
}

export const firLowpass = defineOperation({
  id: 'fir-lowpass',
  label: 'Low-pass (linear phase)',
  help: 'Removes high frequencies, and leaves the rest where it is in time.',
  family: 'Repair',
  reach: 'each',
  parameters: {
    cutoff: frequencyParameter('Cutoff', 'Where the level is 6 dB down.', 4000),
    taps: {
      kind: 'number',
      label: 'Taps',
      help: 'More taps give a steeper edge and longer ringing. An even count is raised by one.',
      unit: '',
      min: 3,
      max: 65_535,
      default: 511,
      scale: 'log',
      step: 1,
    },
  },
  run(input, { cutoff, taps }) {
    if (cutoff >= input.sampleRate / 2) return readSteps(input);
    const reach = Math.floor(taps / 2);
    const size = powerOfTwoAtLeast(Math.max(STEP_FRAMES, 4 * reach));
    const convolver = new FftConvolver(lowpassResponse(cutoff / input.sampleRate, reach), size);
    const surroundings = createBlock(input.channels, size);
    // Overlap-save. Reading from `reach` frames early takes out the filter's delay.
    const filter = (block: Block, start: Frames): void => {
      input.read(start - reach, surroundings, size);
      block.forEach((samples, channel) => {
        samples.set(
          convolver.convolve(surroundings[channel]).subarray(2 * reach, 2 * reach + samples.length),
        );
      });
    };
    return fillSteps(input.channels, input.frames, filter, size - 2 * reach);
  },
});
