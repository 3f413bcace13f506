import { DelayLine, SHORTEST_BETWEEN } from '#engine/dsp/delay-line.ts';
import { OnePole, onePoleGain } from '#engine/dsp/one-pole.ts';
import type { Hertz } from '#engine/quantities.ts';
import { logTimeParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { millisecondsParameter, shareParameter } from '../graph-parameters.ts';
import { roundedTriangle, Sweep, sweepParameters } from './sweep.ts';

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
    const framesPerMillisecond = setup.sampleRate / 1000;
    const sweep = new Sweep(setup);
    const lines = perSide(setup, () =>
      setup.keep(new DelayLine((LONGEST_MS + DEEPEST_MS + 1) * framesPerMillisecond)),
    );
    const crossfeeds = perSide(setup, () => setup.remember(new OnePole()));
    const corner = onePoleGain(CROSSFEED_FROM, setup.sampleRate);
    return {
      process({ in: input, rate, delay, depth, width, out }, frames) {
        sweep.advance(rate, frames);
        const wave = sweep.sine(0, frames);
        const [leftIn, rightIn, leftOut, rightOut] = [
          input[0].read(),
          input[1].read(),
          out[0].write(),
          out[1].write(),
        ];
        for (let frame = 0; frame < frames; frame++) {
          const swing = depth.at(frame) * roundedTriangle(wave[frame]);
          const left = lines[0].tapBetween(
            Math.max(SHORTEST_BETWEEN, (delay.at(frame) + swing) * framesPerMillisecond),
          );
          const right = lines[1].tapBetween(
            Math.max(SHORTEST_BETWEEN, (delay.at(frame) - swing) * framesPerMillisecond),
          );
          lines[0].write(leftIn[frame]);
          lines[1].write(rightIn[frame]);
          leftOut[frame] = left - width.at(frame) * crossfeeds[1].highpass(right, corner);
          rightOut[frame] = right - width.at(frame) * crossfeeds[0].highpass(left, corner);
        }
      },
    };
  },
});
