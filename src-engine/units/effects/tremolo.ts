import { defineEffect } from '../effect.ts';
import { PHASE, shareParameter } from '../graph-parameters.ts';
import { Sweep, sweepParameters } from './sweep.ts';

export const tremolo = defineEffect({
  id: 'tremolo',
  label: 'Tremolo',
  help: 'Swings the level. With the sides half a sweep apart it pans.',
  family: 'Effect',
  widens: true,
  parameters: {
    shape: {
      kind: 'choice',
      label: 'Shape',
      help: 'Its corners are rounded.',
      choices: { sine: 'Sine', triangle: 'Triangle', square: 'Square' },
      default: 'sine',
    },
    ...sweepParameters(5),
    depth: shareParameter('Depth', 'At 1 it dips to silence.', 0.5),
    spread: {
      ...PHASE,
      label: 'Spread',
      help: 'How far the right side is ahead.',
      min: 0,
      max: 180,
      isUnbounded: false,
    },
  },
  pins: ['rate', 'depth'],
  create(setup) {
    const sweep = new Sweep(setup);
    const { shape } = setup.settings;
    const shift = setup.scratch();
    return {
      process({ in: input, rate, depth, spread, out }, frames) {
        sweep.advance(rate, frames);
        for (let side = 0; side < 2; side++) {
          shift.setScaled(spread, side / 360, 0, frames);
          const gain = sweep[shape](shift, frames);
          gain.setScaled(gain, 0.5, -0.5, frames);
          gain.setProduct(gain, depth, frames);
          gain.setScaled(gain, 1, 1, frames);
          out[side].setProduct(input[side], gain, frames);
        }
      },
    };
  },
});
