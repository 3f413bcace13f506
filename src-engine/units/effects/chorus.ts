import { OnePole, onePoleGain } from '#engine/dsp/one-pole.ts';
import type { Hertz } from '#engine/quantities.ts';
import { logTimeParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { millisecondsParameter, shareParameter } from '../graph-parameters.ts';
import { Sweep, sweepParameters } from './sweep.ts';
import { SweptDelay } from './swept-delay.ts';

const LONGEST_MS = 30;
const DEEPEST_MS = 5;
/** Below it the two sides do not mix, so that the bass is not cancelled. */
const CROSSFEED_FROM: Hertz = 250;

export const chorus = defineEffect({
  id: 'chorus',
  label: 'Chorus',
  help: 'In the style of the Dimension D: two delays swept in opposite ways, each also fed inverted to the other side.',
  family: 'Effect',
  mix: 0.45,
  widens: true,
  parameters: {
    ...sweepParameters(0.5),
    delay: logTimeParameter('Delay', 'The middle of the sweep.', {
      min: DEEPEST_MS + 1,
      max: LONGEST_MS,
      default: 9,
    }),
    depth: {
      ...millisecondsParameter('Depth', 'How far it swings to either side.', DEEPEST_MS, 1.5),
      scale: 'linear',
      step: 0.01,
    },
    width: shareParameter('Width', 'How much of each delay reaches the other side.', 0.6),
  },
  pins: ['rate', 'depth'],
  tail: () => (LONGEST_MS + DEEPEST_MS) / 1000,
  create(setup) {
    const sweep = new Sweep(setup);
    const delays = perSide(setup, () =>
      setup.keep(new SweptDelay(LONGEST_MS + DEEPEST_MS, setup.sampleRate)),
    );
    const crossfeeds = perSide(setup, () => setup.remember(new OnePole()));
    const corner = onePoleGain(CROSSFEED_FROM, setup.sampleRate);
    return {
      process({ in: input, rate, delay, depth, width, out }, frames) {
        sweep.advance(rate, frames);
        const swing = sweep.triangle(0, frames);
        swing.setProduct(swing, depth, frames);
        delays[0].run(input[0], delay, swing, null, out[0], frames);
        swing.setScaled(swing, -1, 0, frames);
        delays[1].run(input[1], delay, swing, null, out[1], frames);

        const widths = width.read();
        const left = out[0].modify();
        const right = out[1].modify();
        for (let frame = 0; frame < frames; frame++) {
          const fromLeft = crossfeeds[0].highpass(left[frame], corner);
          left[frame] -= widths[frame] * crossfeeds[1].highpass(right[frame], corner);
          right[frame] -= widths[frame] * fromLeft;
        }
      },
    };
  },
});
