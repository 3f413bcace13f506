import { defineOperation } from '../operation.ts';
import { FADE_PARAMETERS, fadeSteps } from './fade.ts';

export const fadeOut = defineOperation({
  id: 'fade-out',
  label: 'Fade out',
  help: 'Lowers the sound to silence at the end.',
  family: 'Level',
  reach: 'each',
  parameters: FADE_PARAMETERS,
  run: (input, values) => fadeSteps(input, values, input.frames - 1),
});
