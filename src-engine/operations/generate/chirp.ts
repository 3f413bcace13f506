import { decibelsToGain } from '#engine/dsp/decibels.ts';
import type { Frames } from '#engine/quantities.ts';
import { frequencyParameter, levelParameter } from '#engine/units/parameters.ts';
import { defineOperation } from '../operation.ts';
import { DURATION, generatedFrames, signalSteps } from './generator.ts';

export const chirp = defineOperation({
  id: 'generate-chirp',
  label: 'Chirp',
  help: 'Makes a sine that glides from one frequency to another, neither above half the sample rate.',
  family: 'Generate',
  reach: 'creates',
  parameters: {
    from: frequencyParameter('From', 'The frequency at the start.', 20),
    to: frequencyParameter('To', 'The frequency at the end.', 20_000),
    sweep: {
      kind: 'choice',
      label: 'Sweep',
      help: 'A logarithmic sweep spends the same time on every octave.',
      choices: { logarithmic: 'Logarithmic', linear: 'Linear' },
      default: 'logarithmic',
    },
    level: levelParameter('Level', 'The peak of the sine.', -6),
    duration: DURATION,
  },
  resultFrames: generatedFrames,
  run(input, values) {
    const frames = generatedFrames(input, values);
    const gain = decibelsToGain(values.level);
    const [from, to] = [values.from, values.to].map((hertz) => Math.min(0.5, hertz / input.sampleRate));
    const growth = Math.log(to / from) / frames;
    // The integral of the frequency in closed form, so that no error builds up.
    const cyclesAt = (frame: Frames): number =>
      values.sweep === 'linear' || growth === 0
        ? frame * (from + ((to - from) * frame) / (2 * frames))
        : (from * Math.expm1(growth * frame)) / growth;
    return signalSteps(
      input.channels,
      frames,
      (frame) => gain * Math.sin(2 * Math.PI * (cyclesAt(frame) % 1)),
    );
  },
});
