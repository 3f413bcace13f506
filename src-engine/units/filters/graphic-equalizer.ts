import { GRAPHIC_BANDS, graphicBands } from '#engine/dsp/graphic-bands.ts';
import { boostParameter } from '../effect-parameters.ts';
import { copySides, defineEffect } from '../effect.ts';
import type { NumberParameter } from '../parameter.ts';
import { Band } from './band.ts';

export const GRAPHIC_KEYS = GRAPHIC_BANDS.map((hertz) => `gain${hertz}` as const);

const SLIDERS = Object.fromEntries(
  GRAPHIC_BANDS.map((hertz, index) => [
    GRAPHIC_KEYS[index],
    boostParameter(hertz < 1000 ? `${hertz} Hz` : `${hertz / 1000} kHz`, 'The gain at this octave.', 12),
  ]),
) as Record<(typeof GRAPHIC_KEYS)[number], NumberParameter>;

export const graphicEqualizer = defineEffect({
  id: 'graphic-equalizer',
  label: 'Graphic equalizer',
  help: 'Ten octave bands, whose response passes through the sliders.',
  family: 'Filter',
  panel: 'response',
  parameters: SLIDERS,
  pins: [],
  create(setup) {
    const bands = setup
      .once(() => graphicBands(setup.sampleRate))
      .map((tuning) => ({ ...tuning, band: new Band(setup, 'peak') }));
    const [centre, width, boost] = [setup.scratch(), setup.scratch(), setup.scratch()];
    return {
      process(ports, frames) {
        copySides(setup, ports.in, ports.out, frames);
        for (const { band, frequency, q, weights } of bands) {
          centre.hold(frequency);
          width.hold(q);
          boost.hold(0);
          for (let index = 0; index < weights.length; index++)
            boost.setScaledSum(boost, ports[GRAPHIC_KEYS[index]], weights[index], frames);
          band.run(ports.out, centre, width, boost, frames);
        }
      },
    };
  },
});
