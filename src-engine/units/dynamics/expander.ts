import { expansion } from '#engine/dsp/dynamics.ts';
import { defineEffect } from '../effect.ts';
import {
  attackParameter,
  DETECTOR,
  dynamicsRatio,
  GainControl,
  KNEE,
  MAKEUP,
  rangeParameter,
  releaseParameter,
  thresholdParameter,
} from './dynamics-parts.ts';

export const expander = defineEffect({
  id: 'expander',
  label: 'Expander',
  help: 'Turns down what is under a threshold, to push noise and spill away.',
  family: 'Dynamics',
  panel: 'dynamics',
  hasSidechain: true,
  parameters: {
    detector: DETECTOR,
    threshold: thresholdParameter('Below it the sound is turned down.', -40),
    ratio: dynamicsRatio('One dB under the threshold comes out as so many.', 2),
    knee: KNEE,
    range: rangeParameter(60, 96),
    attack: attackParameter('How fast it opens.', 2),
    release: releaseParameter('How fast it turns down.', 120),
    makeup: MAKEUP,
  },
  pins: ['threshold', 'ratio'],
  reductionAt: (level, { threshold, ratio, knee, range, makeup }) =>
    expansion(level, threshold, ratio, knee, range) - makeup,
  create(setup) {
    const control = new GainControl(setup);
    return {
      takeReadings: () => control.takeReadings(),
      process({ in: input, sidechain, threshold, ratio, knee, range, attack, release, makeup, out }, frames) {
        const levels = control.detect(sidechain, setup.settings.detector === 'rms', frames);
        for (let frame = 0; frame < frames; frame++)
          levels[frame] = expansion(
            levels[frame],
            threshold.at(frame),
            ratio.at(frame),
            knee.at(frame),
            range.at(frame),
          );
        control.smooth(release, attack, frames);
        control.raiseBy(makeup, frames);
        control.apply(input, out, frames);
      },
    };
  },
});
