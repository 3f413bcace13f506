import type { NoteValue } from '#engine/dsp/beat-clock.ts';
import { DelayLine, SHORTEST_BETWEEN } from '#engine/dsp/delay-line.ts';
import { flushed } from '#engine/dsp/denormals.ts';
import { smoothingShare } from '#engine/dsp/one-pole.ts';
import { LONG_QUANTUM, type Signal } from '#engine/dsp/signal.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { feedbackParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { millisecondsParameter, shareParameter, syncParameter } from '../graph-parameters.ts';
import { clamp } from '../parameter.ts';

const LONGEST: Seconds = 4;
/** A new time is reached as a tape would reach it, with a bend in pitch and no jump. */
const GLIDE: Seconds = 0.08;
const FASTEST_GLIDE = 0.5;
const DARKEST: Hertz = 800;

export const delay = defineEffect({
  id: 'delay',
  label: 'Delay',
  help: 'Echoes on each side, from side to side, or just once.',
  family: 'Effect',
  mix: 0.3,
  widens: true,
  parameters: {
    mode: {
      kind: 'choice',
      label: 'Mode',
      help: 'Ping-pong starts on the left and crosses over with each echo. Slapback has no feedback.',
      choices: { stereo: 'Stereo', 'ping-pong': 'Ping-pong', slapback: 'Slapback' },
      default: 'stereo',
    },
    sync: syncParameter('A note value, in place of the time. It is cut to 4 s.'),
    syncRight: { ...syncParameter('A note value for the right side alone.'), label: 'Sync right' },
    time: {
      ...millisecondsParameter('Time', 'From one echo to the next.', 1000 * LONGEST, 350),
      shownIf: { key: 'sync', is: 'off' },
    },
    timeRight: {
      ...millisecondsParameter(
        'Time right',
        'For the right side. At 0 it is as the left.',
        1000 * LONGEST,
        0,
      ),
      zeroLabel: 'As left',
      shownIf: { key: 'syncRight', is: 'off' },
    },
    feedback: feedbackParameter('The level of each echo against the one before.', 0.35, false),
    damping: shareParameter('Damping', 'Makes each echo duller than the one before.', 0),
  },
  pins: ['time', 'feedback'],
  tail: ({ sync, syncRight, time, timeRight }) =>
    sync === 'off' && syncRight === 'off' ? Math.max(time, timeRight) / 1000 : LONGEST,
  create(setup) {
    const { sampleRate, clock, settings } = setup;
    const sides = perSide(setup, () => ({
      line: setup.keep(new DelayLine(LONGEST * sampleRate)),
      state: setup.remember({ delay: NaN, dulled: 0 }),
      // A signal's 32 bits are too few for fractions of a frame in a long delay.
      delays: new Float64Array(LONG_QUANTUM),
    }));
    const glide = smoothingShare(GLIDE, sampleRate);
    const darkest = Math.exp((-2 * Math.PI * DARKEST) / sampleRate);
    const [leftFrames, rightFrames, pole] = [setup.scratch(), setup.scratch(), setup.scratch()];
    const poleAt = (damping: number): number => (damping > 0 ? darkest ** (1 / damping ** 2) : 0);
    const crosses = settings.mode === 'ping-pong';

    function setFrames(result: Signal, sync: NoteValue | 'off', time: Signal, frames: Frames): void {
      if (sync === 'off') result.setScaled(time, sampleRate / 1000, 0, frames);
      else result.hold(clock.framesOf(sync));
    }

    /** A length of 0 stands for that of the left side. */
    function glideTo(length: Signal, { state, delays }: (typeof sides)[number], frames: Frames): void {
      for (let frame = 0; frame < frames; frame++) {
        const target = clamp(
          length.at(frame) || leftFrames.at(frame),
          SHORTEST_BETWEEN,
          LONGEST * sampleRate,
        );
        if (Number.isNaN(state.delay)) state.delay = target;
        state.delay += clamp(glide * (target - state.delay), -FASTEST_GLIDE, FASTEST_GLIDE);
        delays[frame] = state.delay;
      }
    }

    return {
      process({ in: input, time, timeRight, feedback, damping, out }, frames) {
        setFrames(leftFrames, settings.sync, time, frames);
        setFrames(rightFrames, settings.syncRight, timeRight, frames);
        glideTo(leftFrames, sides[0], frames);
        glideTo(rightFrames, sides[1], frames);
        pole.setMapped(damping, poleAt, frames);
        const poles = pole.read();
        const feedbacks = settings.mode === 'slapback' ? null : feedback.read();
        const leftIn = input[0].read();
        const rightIn = input[1].read();
        const leftOut = out[0].write();
        const rightOut = out[1].write();
        for (let frame = 0; frame < frames; frame++) {
          for (const { line, state, delays } of sides) {
            const echo = line.tapBetween(delays[frame]);
            state.dulled = flushed(echo + poles[frame] * (state.dulled - echo));
          }
          const left = (leftOut[frame] = sides[0].state.dulled);
          const right = (rightOut[frame] = sides[1].state.dulled);
          const again = feedbacks ? feedbacks[frame] : 0;
          sides[0].line.write(
            crosses ? (leftIn[frame] + rightIn[frame]) / 2 + again * right : leftIn[frame] + again * left,
          );
          sides[1].line.write(crosses ? again * left : rightIn[frame] + again * right);
        }
      },
    };
  },
});
