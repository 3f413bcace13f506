import { drawnShape } from '#engine/dsp/wave-shapes.ts';
import { frequencyParameter, levelParameter, periodDrawing } from '#engine/units/parameters.ts';
import { defineOperation } from '../operation.ts';
import { DURATION, generatedFrames, periodicSteps } from './generator.ts';

export const drawnWave = defineOperation({
  id: 'generate-wave',
  label: 'Drawn waveform',
  help: 'Repeats a drawing of one period, without the harmonics that would alias.',
  family: 'Generate',
  reach: 'creates',
  parameters: {
    wave: periodDrawing([0, 1, 0, -1, 0]),
    frequency: frequencyParameter('Frequency', 'How often the drawing repeats.', 220),
    level: levelParameter('Level', 'The level of the top edge of the drawing.', -6),
    duration: DURATION,
  },
  resultFrames: generatedFrames,
  run: (input, values) => periodicSteps(input, drawnShape(values.wave), values),
});
