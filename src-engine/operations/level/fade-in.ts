import { defineOperation } from '../operation.ts';
import { FADE_PARAMETERS, fadeSteps } from './fade.ts';

export const fadeIn = defineOperation({
  id: 'fade-in',
  label: 'Fade in',
  help: 'Raises the sound from silence at the start.',
  family: 'Level',
  reach: 'each',
  parameters: FADE_PARAMETERS,
  run: (input, values) => fadeSteps(input, values, 0),
});
