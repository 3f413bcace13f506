import { compress, compression } from '#engine/dsp/dynamics.ts';
import { defineEffect } from '../effect.ts';
import {
  attackParameter,
  DETECTOR,
  dynamicsRatio,
  GainControl,
  KNEE,
  MAKEUP,
  releaseParameter,
  thresholdParameter,
} from './dynamics-parts.ts';

export const compressor = defineEffect({
  id: 'compressor',
  label: 'Compressor',
  help: 'Turns down what is over a threshold, to even out the level.',
  family: 'Dynamics',
  panel: 'dynamics',
  hasSidechain: true,
  parameters: {
    detector: DETECTOR,
    threshold: thresholdParameter('Where it starts to turn down.', -18),
    ratio: dynamicsRatio('So many dB over the threshold come out as one.', 3),
    knee: KNEE,
    attack: attackParameter('How fast it turns down.', 10),
    release: releaseParameter('How fast it lets go.', 120),
    makeup: MAKEUP,
  },
  pins: ['threshold', 'ratio'],
  reductionAt: (level, { threshold, ratio, knee, makeup }) =>
    compression(level, threshold, ratio, knee) - makeup,
  create(setup) {
    const control = new GainControl(setup);
    return {
      takeReadings: () => control.takeReadings(),
      process({ in: input, sidechain, threshold, ratio, knee, attack, release, makeup, out }, frames) {
        control.detect(sidechain, setup.settings.detector === 'rms', frames);
        compress(control.signal, threshold, ratio, knee, frames);
        control.smooth(attack, release, frames);
        control.raiseBy(makeup, frames);
        control.apply(input, out, frames);
      },
    };
  },
});
