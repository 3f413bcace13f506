import { defineEffect } from '../effect.ts';
import { millisecondsParameter } from '../graph-parameters.ts';
import { decibelParameter } from '../parameters.ts';
import {
  attackParameter,
  GainControl,
  rangeParameter,
  releaseParameter,
  thresholdParameter,
} from './dynamics-parts.ts';

export const gate = defineEffect({
  id: 'gate',
  label: 'Gate',
  help: 'Shuts when the sound falls under a threshold.',
  family: 'Dynamics',
  panel: 'dynamics',
  hasSidechain: true,
  parameters: {
    threshold: thresholdParameter('The peak level that opens it.', -40),
    hysteresis: decibelParameter(
      'Hysteresis',
      'It shuts only this far under the threshold, so that it does not chatter.',
      { min: 0, max: 18, default: 4 },
    ),
    range: rangeParameter(80, 96),
    attack: attackParameter('How fast it opens.', 0.3),
    hold: millisecondsParameter('Hold', 'How long it waits before it shuts.', 2000, 30),
    release: releaseParameter('How fast it shuts.', 200),
  },
  pins: ['threshold'],
  reductionAt: (level, { threshold, range }) => (level < threshold ? range : 0),
  create(setup) {
    const control = new GainControl(setup);
    const state = setup.remember({ isOpen: false, quietFrames: 0 });
    return {
      takeReadings: () => control.takeReadings(),
      process({ in: input, sidechain, threshold, hysteresis, range, attack, hold, release, out }, frames) {
        const levels = control.detect(sidechain, false, frames);
        for (let frame = 0; frame < frames; frame++) {
          const isLoud = levels[frame] >= threshold.at(frame) - (state.isOpen ? hysteresis.at(frame) : 0);
          state.quietFrames = isLoud ? 0 : state.quietFrames + 1;
          state.isOpen =
            isLoud || (state.isOpen && 1000 * state.quietFrames <= hold.at(frame) * setup.sampleRate);
          levels[frame] = state.isOpen ? 0 : range.at(frame);
        }
        control.smooth(release, attack, frames);
        control.apply(input, out, frames);
      },
    };
  },
});
