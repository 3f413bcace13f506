import { decibelsToGain } from '#engine/dsp/decibels.ts';
import type { WaveShape } from '#engine/dsp/wave-shapes.ts';
import { Wavetable } from '#engine/dsp/wavetable.ts';
import { InputError } from '#engine/errors.ts';
import type { Decibels, Frames, Hertz } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { durationParameter, levelParameter, millisecondsToFrames } from '#engine/units/parameters.ts';
import type { Step } from '../operation.ts';
import { fillSteps } from '../steps.ts';

export const DURATION = durationParameter('At 0 it is as long as the selection, or 1 s if that is empty.');
export const RMS_LEVEL = levelParameter(
  'RMS level',
  'The mean level. Peaks can lie about 15 dB above it.',
  -18,
);
export const SEED: NumberParameter = {
  kind: 'number',
  label: 'Seed',
  help: 'The same seed gives the same noise.',
  unit: '',
  min: 0,
  max: 999_999,
  isTyped: true,
  default: 1,
  scale: 'linear',
  step: 1,
};

export function generatedFrames(input: Audio, { duration }: { duration: number }): Frames {
  return millisecondsToFrames(duration, input.sampleRate) || input.frames || input.sampleRate;
}

/** The same signal in every channel. */
export function signalSteps(
  channels: number,
  frames: Frames,
  sampleAt: (frame: Frames) => number,
): Generator<Step> {
  return fillSteps(channels, frames, ([first, ...others], start) => {
    for (let frame = 0; frame < first.length; frame++) first[frame] = sampleAt(start + frame);
    for (const samples of others) samples.set(first);
  });
}

export function periodicSteps(
  input: Audio,
  shape: WaveShape,
  values: { frequency: Hertz; level: Decibels; duration: number },
): Generator<Step> {
  const cyclesPerFrame = values.frequency / input.sampleRate;
  if (cyclesPerFrame >= 0.5) {
    throw new InputError(`frequency must be below ${input.sampleRate / 2} Hz, which is half the sample rate`);
  }
  const table = Wavetable.forPitch(shape, cyclesPerFrame);
  const gain = decibelsToGain(values.level);
  return signalSteps(
    input.channels,
    generatedFrames(input, values),
    (frame) => gain * table.valueAt(frame * cyclesPerFrame),
  );
}
