import { SHORTEST_BETWEEN } from '#engine/dsp/delay-line.ts';
import { logTimeParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { Sweep, sweepParameters } from './sweep.ts';
import { SweptDelay } from './swept-delay.ts';

const DEEPEST_MS = 10;

export const vibrato = defineEffect({
  id: 'vibrato',
  label: 'Vibrato',
  help: 'Swings the pitch by swinging a delay.',
  family: 'Effect',
  parameters: {
    ...sweepParameters(5.5),
    depth: logTimeParameter('Depth', 'How far the delay swings to either side. At 5 Hz, 1 ms is 54 cents.', {
      min: 0.01,
      max: DEEPEST_MS,
      default: 0.4,
    }),
  },
  pins: ['rate', 'depth'],
  create(setup) {
    const sweep = new Sweep(setup);
    const delays = perSide(setup, () => setup.keep(new SweptDelay(2 * DEEPEST_MS, setup.sampleRate)));
    const shortest = setup.scratch();
    shortest.hold((1000 * SHORTEST_BETWEEN) / setup.sampleRate);
    return {
      process({ in: input, rate, depth, out }, frames) {
        sweep.advance(rate, frames);
        const swing = sweep.sine(0, frames);
        swing.setScaled(swing, 1, 1, frames);
        swing.setProduct(swing, depth, frames);
        for (let side = 0; side < delays.length; side++)
          delays[side].run(input[side], shortest, swing, null, out[side], frames);
      },
    };
  },
});
