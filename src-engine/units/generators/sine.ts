import { defineUnit } from '../unit.ts';
import { OSCILLATOR, oscillator, OSCILLATOR_PARAMETERS } from './oscillator.ts';

export const sine = defineUnit({
  id: 'sine',
  label: 'Sine',
  help: 'A pure tone, and the building block of AM and FM.',
  ...OSCILLATOR,
  parameters: OSCILLATOR_PARAMETERS,
  create: (setup) =>
    oscillator(setup, ({ amplitude, out }, frames) => {
      out.setSine(out, frames, amplitude.isSteady ? amplitude.level : 1);
      return amplitude.isSteady;
    }),
});
