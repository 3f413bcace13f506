import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { resampleBlocks } from '#engine/dsp/resampler.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { defineOperation } from '../operation.ts';
import { readSteps } from '../steps.ts';

/** The resampler takes two whole rates, of which only the ratio counts. This one gives six decimals. */
const NOMINAL_RATE: Hertz = 1_000_000;

function playedRate(factor: number): Hertz {
  return Math.round(factor * NOMINAL_RATE);
}

function framesAtSpeed(input: Audio, factor: number): Frames {
  return resampledLength(input.frames, playedRate(factor), NOMINAL_RATE);
}

function* blocksOf(audio: Audio): Generator<Block> {
  for (const { block } of readSteps(audio)) yield block;
}

export const changeSpeed = defineOperation({
  id: 'change-speed',
  label: 'Change speed',
  help: 'Plays the sound faster or slower, like a tape: pitch and length both change.',
  family: 'Time',
  reach: 'together',
  parameters: {
    factor: {
      kind: 'number',
      label: 'Speed',
      help: 'At 2 the sound is an octave higher and half as long.',
      unit: '',
      min: 0.05,
      max: 20,
      default: 1,
      scale: 'log',
      step: 0.001,
    },
  },
  resultFrames: (input, { factor }) => framesAtSpeed(input, factor),
  *run(input, { factor }) {
    const frames = framesAtSpeed(input, factor);
    let done = 0;
    for (const block of resampleBlocks(blocksOf(input), playedRate(factor), NOMINAL_RATE, input.channels)) {
      done += block[0].length;
      yield { progress: done / frames, block };
    }
  },
});
