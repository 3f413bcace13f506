import { flushed } from '#engine/dsp/denormals.ts';
import { OnePole, onePoleGain } from '#engine/dsp/one-pole.ts';
import { audibleFrequency, feedbackParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { semitonesParameter } from '../graph-parameters.ts';
import { Sweep, sweepParameters } from './sweep.ts';

const STAGES = { 2: '2', 4: '4', 6: '6', 8: '8', 10: '10', 12: '12' };
const MOST_STAGES = 12;

export const phaser = defineEffect({
  id: 'phaser',
  label: 'Phaser',
  help: 'Sweeps a chain of all-pass filters. Against the dry signal, each pair makes one notch.',
  family: 'Effect',
  mix: 0.5,
  parameters: {
    stages: {
      kind: 'choice',
      label: 'Stages',
      help: 'The number of all-pass filters.',
      choices: STAGES,
      default: '4',
    },
    ...sweepParameters(0.4),
    frequency: audibleFrequency('Frequency', 'The middle of the sweep.', 700, [50, 8000]),
    depth: semitonesParameter('Depth', 'How far it sweeps to either side.', [0, 36], 18),
    feedback: feedbackParameter('Raises peaks between the notches.', 0.3, true),
  },
  pins: ['rate', 'frequency', 'feedback'],
  create(setup) {
    const stages = Number(setup.settings.stages);
    const sweep = new Sweep(setup);
    const sides = perSide(setup, () => ({
      loop: setup.remember({ last: 0 }),
      filters: Array.from({ length: MOST_STAGES }, () => setup.remember(new OnePole())).slice(0, stages),
    }));
    const tuning = setup.scratch();
    return {
      process({ in: input, rate, frequency, depth, feedback, out }, frames) {
        sweep.advance(rate, frames);
        const swing = sweep.sine(0, frames).read();
        const gains = tuning.write();
        for (let frame = 0; frame < frames; frame++)
          gains[frame] = onePoleGain(
            frequency.at(frame) * 2 ** ((depth.at(frame) * swing[frame]) / 12),
            setup.sampleRate,
          );

        for (let side = 0; side < sides.length; side++) {
          const { loop, filters } = sides[side];
          const source = input[side].read();
          const samples = out[side].write();
          for (let frame = 0; frame < frames; frame++) {
            let sample = source[frame] + feedback.at(frame) * loop.last;
            for (const filter of filters) sample = filter.allpass(sample, gains[frame]);
            samples[frame] = loop.last = flushed(sample);
          }
        }
      },
    };
  },
});
