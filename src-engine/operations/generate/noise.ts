import { ColouredNoise } from '#engine/dsp/coloured-noise.ts';
import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { Random } from '#engine/dsp/random.ts';
import { defineOperation } from '../operation.ts';
import { fillSteps } from '../steps.ts';
import { DURATION, generatedFrames, RMS_LEVEL, SEED } from './generator.ts';

export const noise = defineOperation({
  id: 'generate-noise',
  label: 'Noise',
  help: 'Makes noise that is different in each channel.',
  family: 'Generate',
  reach: 'creates',
  parameters: {
    type: {
      kind: 'choice',
      label: 'Type',
      help: 'White is flat, pink falls by 3 dB an octave, and brown by 6 dB.',
      choices: { white: 'White', pink: 'Pink', brown: 'Brown' },
      default: 'white',
    },
    level: RMS_LEVEL,
    seed: SEED,
    duration: DURATION,
  },
  resultFrames: generatedFrames,
  run(input, values) {
    const gain = decibelsToGain(values.level);
    const sources = Array.from(
      { length: input.channels },
      (_, channel) => new ColouredNoise(values.type, input.sampleRate, new Random(values.seed, channel)),
    );
    return fillSteps(input.channels, generatedFrames(input, values), (block) =>
      block.forEach((samples, channel) => {
        const source = sources[channel];
        for (let frame = 0; frame < samples.length; frame++) samples[frame] = gain * source.next();
      }),
    );
  },
});
