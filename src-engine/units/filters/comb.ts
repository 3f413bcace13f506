import { DelayLine, SHORTEST_BETWEEN } from '#engine/dsp/delay-line.ts';
import { feedbackParameter, logTimeParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { shareParameter } from '../graph-parameters.ts';

const LONGEST_MS = 100;

export const comb = defineEffect({
  id: 'comb',
  label: 'Comb',
  help: 'A universal comb: notches from feedforward, resonances from feedback, or an all-pass from both.',
  family: 'Filter',
  parameters: {
    time: logTimeParameter('Time', 'The delay. Its teeth lie one over this apart.', {
      min: 0.05,
      max: LONGEST_MS,
      default: 5,
    }),
    blend: { ...shareParameter('Blend', 'The gain of the signal before the delay.', 0.5), min: -1 },
    feedforward: {
      ...shareParameter('Feedforward', 'The gain of the signal after the delay.', 0.5),
      min: -1,
    },
    feedback: feedbackParameter('The share of the delayed signal that goes round again.', 0, true),
  },
  pins: ['time', 'feedback'],
  tail: ({ time }) => time / 1000,
  create(setup) {
    const framesPerMillisecond = setup.sampleRate / 1000;
    const lines = perSide(setup, () => setup.keep(new DelayLine(LONGEST_MS * framesPerMillisecond)));
    return {
      process({ in: input, time, blend, feedforward, feedback, out }, frames) {
        for (let side = 0; side < lines.length; side++) {
          const [line, source, samples] = [lines[side], input[side].read(), out[side].write()];
          for (let frame = 0; frame < frames; frame++) {
            const delayed = line.tapBetween(
              Math.max(SHORTEST_BETWEEN, time.at(frame) * framesPerMillisecond),
            );
            const fed = source[frame] + feedback.at(frame) * delayed;
            line.write(fed);
            samples[frame] = blend.at(frame) * fed + feedforward.at(frame) * delayed;
          }
        }
      },
    };
  },
});
