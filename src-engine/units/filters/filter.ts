import { FILTER_TYPES } from '#engine/dsp/filter-shape.ts';
import { audibleFrequency, boostParameter, qParameter } from '../effect-parameters.ts';
import { copySides, defineEffect } from '../effect.ts';
import { Band } from './band.ts';

export const filter = defineEffect({
  id: 'filter',
  label: 'Filter',
  help: 'One two-pole filter of any type.',
  family: 'Filter',
  panel: 'response',
  parameters: {
    type: {
      kind: 'choice',
      label: 'Type',
      help: 'The shape of its response.',
      choices: FILTER_TYPES,
      default: 'lowpass',
    },
    frequency: audibleFrequency('Frequency', 'The corner, or the centre.', 1000),
    q: qParameter('Q', 0.71),
    gain: boostParameter('Gain', 'Of a peak or a shelf.', 30),
  },
  pins: ['frequency', 'q'],
  create(setup) {
    const band = new Band(setup, setup.settings.type);
    return {
      process({ in: input, frequency, q, gain, out }, frames) {
        copySides(setup, input, out, frames);
        band.run(out, frequency, q, gain, frames);
      },
    };
  },
});
