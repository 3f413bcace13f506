import { defineOperation } from '../operation.ts';
import { scaleSteps } from '../steps.ts';

export const invert = defineOperation({
  id: 'invert',
  label: 'Invert',
  help: 'Turns the waveform upside down.',
  family: 'Level',
  reach: 'each',
  parameters: {},
  run: (input) => scaleSteps(input, -1),
});
