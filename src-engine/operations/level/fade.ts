import type { Frames } from '#engine/quantities.ts';
import type { Audio, ValuesOf } from '#engine/units/declaration.ts';
import { durationParameter, millisecondsToFrames } from '#engine/units/parameters.ts';
import type { Step } from '../operation.ts';
import { changeSteps } from '../steps.ts';

export const FADE_PARAMETERS = {
  shape: {
    kind: 'choice',
    label: 'Shape',
    help: 'How the gain moves between silence and full level.',
    choices: { linear: 'Linear', 'equal-power': 'Equal power', 's-curve': 'S-curve' },
    default: 'linear',
  },
  duration: durationParameter('The length of the fade. At 0 it takes the whole selection.'),
} as const;

type FadeValues = ValuesOf<typeof FADE_PARAMETERS>;

const GAIN_CURVES: Record<FadeValues['shape'], (share: number) => number> = {
  linear: (share) => share,
  'equal-power': (share) => Math.sin((share * Math.PI) / 2),
  's-curve': (share) => Math.sin((share * Math.PI) / 2) ** 2,
};

/** The gain is 0 at `silentFrame`, the first or last of the input, and 1 at the fade's other end. */
export function fadeSteps(
  input: Audio,
  { shape, duration }: FadeValues,
  silentFrame: Frames,
): Generator<Step> {
  const fadeFrames = Math.min(input.frames, millisecondsToFrames(duration, input.sampleRate) || input.frames);
  const span = Math.max(1, fadeFrames - 1);
  const gainAt = GAIN_CURVES[shape];
  return changeSteps(input, (samples, start) => {
    for (let frame = 0; frame < samples.length; frame++) {
      const distance = Math.abs(start + frame - silentFrame);
      if (distance < span) samples[frame] *= gainAt(distance / span);
    }
  });
}
