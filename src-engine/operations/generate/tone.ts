import type { WaveShape } from '#engine/dsp/wavetable.ts';
import { defineOperation } from '../operation.ts';
import { frequencyParameter, levelParameter } from '../parameters.ts';
import { DURATION, generatedFrames, periodicSteps } from './generator.ts';

/** Each starts by rising through zero. */
const SHAPES = {
  sine: (phase) => Math.sin(2 * Math.PI * phase),
  square: (phase) => (phase === 0 ? 0 : Math.sign(0.5 - phase)),
  triangle: (phase) => 1 - 4 * Math.abs(((phase + 0.25) % 1) - 0.5),
  sawtooth: (phase) => 2 * phase - 1 + Math.sign(0.5 - phase),
} satisfies Record<string, WaveShape>;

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
  run: (input, values) => periodicSteps(input, SHAPES[values.shape], values),
});
