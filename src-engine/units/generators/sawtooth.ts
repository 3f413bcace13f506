import { defineUnit } from '../unit.ts';
import { OSCILLATOR, OSCILLATOR_PARAMETERS, SAWTOOTH_WAVE, waveOscillator } from './oscillator.ts';

export const sawtooth = defineUnit({
  id: 'sawtooth',
  label: 'Sawtooth',
  help: 'A bright wave with every harmonic, and no aliasing.',
  ...OSCILLATOR,
  parameters: OSCILLATOR_PARAMETERS,
  create: (setup) => waveOscillator(setup, SAWTOOTH_WAVE),
});
