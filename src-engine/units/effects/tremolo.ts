import { defineEffect } from '../effect.ts';
import { PHASE, shareParameter } from '../graph-parameters.ts';
import { roundedTriangle, Sweep, sweepParameters } from './sweep.ts';

const SHAPES = {
  sine: (sine: number) => sine,
  triangle: roundedTriangle,
  square: (sine: number) => Math.tanh(12 * sine),
};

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
    const shape = SHAPES[setup.settings.shape];
    const shift = setup.scratch();
    return {
      process({ in: input, rate, depth, spread, out }, frames) {
        sweep.advance(rate, frames);
        for (let side = 0; side < 2; side++) {
          shift.setScaled(spread, side / 360, 0, frames);
          const [swing, source, samples] = [sweep.sine(shift, frames), input[side].read(), out[side].write()];
          for (let frame = 0; frame < frames; frame++)
            samples[frame] = source[frame] * (1 - (depth.at(frame) * (1 - shape(swing[frame]))) / 2);
        }
      },
    };
  },
});
