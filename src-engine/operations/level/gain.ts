import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { decibelParameter } from '#engine/units/parameters.ts';
import { defineOperation } from '../operation.ts';
import { scaleSteps } from '../steps.ts';

export const gain = defineOperation({
  id: 'gain',
  label: 'Gain',
  help: 'Makes the sound louder or quieter.',
  family: 'Level',
  reach: 'each',
  parameters: {
    gain: decibelParameter('Gain', 'The change of level.', { min: -96, max: 96, default: 0 }),
  },
  run: (input, values) => scaleSteps(input, decibelsToGain(values.gain)),
});
