import { defineOperation } from '../operation.ts';
import { frequencyParameter, levelParameter } from '../parameters.ts';
import { drawingAt, DURATION, generatedFrames, periodicSteps } from './generator.ts';

export const drawnWave = defineOperation({
  id: 'generate-wave',
  label: 'Drawn waveform',
  help: 'Repeats a drawing of one period, without the harmonics that would alias.',
  family: 'Generate',
  reach: 'creates',
  parameters: {
    wave: {
      kind: 'drawing',
      label: 'Waveform',
      help: 'One period, from its start to its end.',
      min: -1,
      max: 1,
      axis: ['0°', '90°', '180°', '270°', '360°'],
      default: [0, 1, 0, -1, 0],
    },
    frequency: frequencyParameter('Frequency', 'How often the drawing repeats.', 220),
    level: levelParameter('Level', 'The level of the top edge of the drawing.', -6),
    duration: DURATION,
  },
  resultFrames: generatedFrames,
  run(input, values) {
    const { wave } = values;
    const meanOfEnds = (drawingAt(wave, 0) + drawingAt(wave, 1)) / 2;
    return periodicSteps(input, (phase) => (phase === 0 ? meanOfEnds : drawingAt(wave, phase)), values);
  },
});
