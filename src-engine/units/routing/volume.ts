import { faderToGain } from '#engine/dsp/decibels.ts';
import { defineEffect } from '../effect.ts';
import { fader } from '../parameter.ts';

export const volume = defineEffect({
  id: 'volume',
  label: 'Gain',
  help: 'Makes the sound louder or softer, and can turn it upside down.',
  family: 'Routing',
  parameters: {
    invert: { kind: 'switch', label: 'Invert', help: 'Reverses the polarity.', default: false },
    gain: fader('Gain', 'At its bottom it is silent.', 36),
  },
  pins: ['gain'],
  create({ channels, settings, scratch }) {
    const factor = scratch();
    return {
      process({ in: input, gain, out }, frames) {
        factor.setMapped(gain, faderToGain, frames);
        factor.setScaled(factor, settings.invert ? -1 : 1, 0, frames);
        for (let side = 0; side < channels; side++) out[side].setProduct(input[side], factor, frames);
      },
    };
  },
});
