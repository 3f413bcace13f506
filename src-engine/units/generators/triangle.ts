import { defineUnit } from '../unit.ts';
import { OSCILLATOR, OSCILLATOR_PARAMETERS, TRIANGLE_WAVE, waveOscillator } from './oscillator.ts';

export const triangle = defineUnit({
  id: 'triangle',
  label: 'Triangle',
  help: 'A soft wave with weak odd harmonics, and no aliasing.',
  ...OSCILLATOR,
  parameters: OSCILLATOR_PARAMETERS,
  create: (setup) => waveOscillator(setup, TRIANGLE_WAVE),
});
