import { feedbackParameter, logTimeParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { millisecondsParameter } from '../graph-parameters.ts';
import { Sweep, sweepParameters } from './sweep.ts';
import { SweptDelay } from './swept-delay.ts';

const LONGEST_MS = 15;
const QUADRATURE = 0.25;

export const flanger = defineEffect({
  id: 'flanger',
  label: 'Flanger',
  help: 'Sweeps a comb of notches. The right side is a quarter of a sweep ahead.',
  family: 'Effect',
  mix: 0.5,
  widens: true,
  parameters: {
    ...sweepParameters(0.2),
    delay: logTimeParameter('Delay', 'The shortest delay of the sweep.', {
      min: 0.05,
      max: LONGEST_MS,
      default: 0.8,
    }),
    depth: {
      ...millisecondsParameter('Depth', 'How much longer it becomes.', LONGEST_MS, 3),
      scale: 'linear',
      step: 0.01,
    },
    feedback: feedbackParameter('Sharpens the teeth. Below zero the sound is hollow.', 0.5, true),
  },
  pins: ['rate', 'depth', 'feedback'],
  tail: () => (2 * LONGEST_MS) / 1000,
  create(setup) {
    const sweep = new Sweep(setup);
    const delays = perSide(setup, () => setup.keep(new SweptDelay(2 * LONGEST_MS, setup.sampleRate)));
    return {
      process({ in: input, rate, delay, depth, feedback, out }, frames) {
        sweep.advance(rate, frames);
        for (let side = 0; side < delays.length; side++) {
          const swing = sweep.sine(side * QUADRATURE, frames);
          swing.setScaled(swing, 0.5, 0.5, frames);
          swing.setProduct(swing, depth, frames);
          delays[side].run(input[side], delay, swing, feedback, out[side], frames);
        }
      },
    };
  },
});
