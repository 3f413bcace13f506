import { DelayLine, SHORTEST_BETWEEN } from '#engine/dsp/delay-line.ts';
import { logTimeParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { Sweep, sweepParameters } from './sweep.ts';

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
    const framesPerMillisecond = setup.sampleRate / 1000;
    const sweep = new Sweep(setup);
    const lines = perSide(setup, () =>
      setup.keep(new DelayLine(2 * DEEPEST_MS * framesPerMillisecond + SHORTEST_BETWEEN)),
    );
    return {
      process({ in: input, rate, depth, out }, frames) {
        sweep.advance(rate, frames);
        const swing = sweep.sine(0, frames);
        for (let side = 0; side < lines.length; side++) {
          const [line, source, samples] = [lines[side], input[side].read(), out[side].write()];
          for (let frame = 0; frame < frames; frame++) {
            samples[frame] = line.tapBetween(
              SHORTEST_BETWEEN + depth.at(frame) * framesPerMillisecond * Math.max(0, 1 + swing[frame]),
            );
            line.write(source[frame]);
          }
        }
      },
    };
  },
});
