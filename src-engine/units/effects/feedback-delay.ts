import { DelayLine, SHORTEST_BETWEEN } from '#engine/dsp/delay-line.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { Frames } from '#engine/quantities.ts';
import { millisecondsParameter, shareParameter } from '../graph-parameters.ts';
import { around, boundOf } from '../range.ts';
import { defineUnit, LOOP_FRAMES, MONO_IN, MONO_OUT } from '../unit.ts';

const LONGEST_MS = 2000;

/** -80 dB. A voice whose delays hold nothing louder is over. */
const AUDIBLE = 1e-4;

export const feedbackDelay = defineUnit({
  id: 'feedback-delay',
  label: 'Feedback delay',
  help: 'Gives only the delayed signal: for echoes, combs and strings. A loop of cables may pass through it.',
  family: 'Effect',
  inputs: MONO_IN,
  outputs: MONO_OUT,
  parameters: {
    time: {
      ...millisecondsParameter(
        'Time',
        'The delay. In a loop of cables it is at least 33 samples.',
        LONGEST_MS,
        250,
      ),
      step: 0.01,
    },
    feedback: {
      ...shareParameter('Feedback', 'The share of the output that goes round again.', 0.4),
      min: -1,
    },
  },
  pins: ['time', 'feedback'],
  delayedInput: 'in',
  tail: ({ time }) => time / 1000,
  range: (ranges) => around(boundOf(ranges.in) / Math.max(0.05, 1 - boundOf(ranges.feedback))),
  create({ sampleRate, remember, keep }) {
    const framesPerMillisecond = sampleRate / 1000;
    const line = keep(new DelayLine(Math.max(LONGEST_MS * framesPerMillisecond, LOOP_FRAMES + 1)));
    const state = remember({ sinceAudible: Infinity, delay: 0 });

    function read(time: Signal, frame: Frames, shortest: Frames, unwritten: Frames): number {
      state.delay = Math.max(shortest, time.at(frame) * framesPerMillisecond);
      return line.tapBetween(state.delay - unwritten);
    }

    function write(sample: number): void {
      line.write(sample);
      state.sinceAudible = Math.abs(sample) > AUDIBLE ? 0 : state.sinceAudible + 1;
    }

    return {
      isRinging: () => state.sinceAudible <= state.delay,
      process({ in: input, time, feedback, out }, frames) {
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++) {
          samples[frame] = read(time, frame, SHORTEST_BETWEEN, 0);
          write(input.at(frame) + feedback.at(frame) * samples[frame]);
        }
      },
      emit({ time, out }, frames) {
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++)
          samples[frame] = read(time, frame, LOOP_FRAMES + 1, frame);
      },
      absorb({ in: input, feedback, out }, frames) {
        for (let frame = 0; frame < frames; frame++)
          write(input.at(frame) + feedback.at(frame) * out.at(frame));
      },
    };
  },
});
