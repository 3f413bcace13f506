import { compression } from '#engine/dsp/dynamics.ts';
import { prewarped, StateVariableFilter } from '#engine/dsp/state-variable-filter.ts';
import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { Decibels } from '#engine/quantities.ts';
import { audibleFrequency } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { GainControl, rangeParameter, thresholdParameter } from './dynamics-parts.ts';

const RATIO = 6;
const KNEE: Decibels = 6;
const TIMES_MS = [0.5, 30];
const DAMPING = Math.SQRT2;

function reductionOf(level: Decibels, threshold: Decibels, range: Decibels): Decibels {
  return Math.min(range, compression(level, threshold, RATIO, KNEE));
}

export const deEsser = defineEffect({
  id: 'de-esser',
  label: 'De-esser',
  help: 'Turns down the treble alone, for as long as it is too loud.',
  family: 'Dynamics',
  panel: 'dynamics',
  parameters: {
    listen: {
      kind: 'switch',
      label: 'Listen',
      help: 'Plays only the band that it listens to.',
      default: false,
    },
    frequency: audibleFrequency(
      'Frequency',
      'It hears and turns down what lies above this.',
      5500,
      [1500, 14_000],
    ),
    threshold: thresholdParameter('The level of that band at which it sets in.', -30),
    range: rangeParameter(10, 24),
  },
  pins: ['frequency', 'threshold'],
  reductionAt: (level, { threshold, range }) => reductionOf(level, threshold, range),
  create(setup) {
    const control = new GainControl(setup);
    const filters = perSide(setup, () => setup.remember(new StateVariableFilter()));
    const [tuning, attack, release] = [setup.scratch(), setup.scratch(), setup.scratch()];
    [attack, release].forEach((signal, index) => signal.hold(TIMES_MS[index]));
    const [middles, highs] = [perSide(setup, setup.scratch), perSide(setup, setup.scratch)];
    const heard: StereoSignal = [highs[0], highs.at(-1) as Signal];
    const tuningAt = (frequency: number): number => prewarped(frequency, setup.sampleRate);
    return {
      takeReadings: () => control.takeReadings(),
      process({ in: input, frequency, threshold, range, out }, frames) {
        tuning.setMapped(frequency, tuningAt, frames);
        for (let side = 0; side < filters.length; side++) {
          const [filter, source, middle, high] = [
            filters[side],
            input[side].read(),
            middles[side].write(),
            highs[side].write(),
          ];
          for (let frame = 0; frame < frames; frame++) {
            filter.step(source[frame], tuning.at(frame), DAMPING);
            middle[frame] = DAMPING * filter.band;
            high[frame] = filter.high;
          }
        }
        const gains = control.detect(heard, false, frames);
        for (let frame = 0; frame < frames; frame++)
          gains[frame] = reductionOf(gains[frame], threshold.at(frame), range.at(frame));
        control.smooth(attack, release, frames);

        // The filter's three outputs add up to its input, so this is a shelf that vanishes at a gain of 1.
        for (let side = 0; side < filters.length; side++) {
          const [source, middle, high, samples] = [
            input[side].read(),
            middles[side].read(),
            highs[side].read(),
            out[side].write(),
          ];
          for (let frame = 0; frame < frames; frame++) {
            const shelved =
              source[frame] +
              (Math.sqrt(gains[frame]) - 1) * middle[frame] +
              (gains[frame] - 1) * high[frame];
            samples[frame] = setup.settings.listen ? high[frame] : shelved;
          }
        }
      },
    };
  },
});
