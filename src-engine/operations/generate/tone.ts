import { WAVE_SHAPES } from '#engine/dsp/wave-shapes.ts';
import { frequencyParameter, levelParameter } from '#engine/units/parameters.ts';
import { defineOperation } from '../operation.ts';
import { DURATION, generatedFrames, periodicSteps } from './generator.ts';

export const tone = defineOperation({
  id: 'generate-tone',
  label: 'Tone',
  help: 'Makes a steady tone that does not alias.',
  family: 'Generate',
  reach: 'creates',
  parameters: {
    shape: {
      kind: 'choice',
      label: 'Shape',
      help: 'The waveform.',
      choices: { sine: 'Sine', square: 'Square', triangle: 'Triangle', sawtooth: 'Sawtooth' },
      default: 'sine',
    },
    frequency: frequencyParameter('Frequency', 'The pitch of the tone.', 440),
    level: levelParameter(
      'Level',
      'The peak of the ideal shape. A square or sawtooth ripples up to 2.1 dB above it.',
      -6,
    ),
    duration: DURATION,
  },
  resultFrames: generatedFrames,
  run: (input, values) => periodicSteps(input, WAVE_SHAPES[values.shape], values),
});
