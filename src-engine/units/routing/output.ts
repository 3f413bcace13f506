import { decibelsToGain, faderToGain } from '#engine/dsp/decibels.ts';
import { PeakGuard } from '#engine/dsp/peak-guard.ts';
import { normalizingGain } from '../operators/normalizer.ts';
import { fader } from '../parameter.ts';
import { decibelParameter } from '../parameters.ts';
import { defineUnit, STEREO_IN, STEREO_OUT } from '../unit.ts';

const NORMALIZERS = {
  off: () => 1,
  over: (bound: number) => Math.min(1, 1 / bound),
  always: normalizingGain,
};

export const output = defineUnit({
  id: 'output',
  label: 'Output',
  help: 'What reaches it is heard and recorded. Nothing passes its ceiling.',
  family: 'Routing',
  role: 'output',
  inputs: STEREO_IN,
  outputs: STEREO_OUT,
  parameters: {
    channels: {
      kind: 'choice',
      label: 'Channels',
      help: 'A diagram whose outputs are all mono is recorded in mono.',
      choices: { stereo: 'Stereo', mono: 'Mono', left: 'Left only', right: 'Right only' },
      default: 'stereo',
    },
    normalize: {
      kind: 'choice',
      label: 'Normalize',
      help: 'Divides the input by the most that it can be, which follows from the units before it.',
      choices: { off: 'Never', over: 'If it could clip', always: 'Always' },
      default: 'off',
    },
    level: fader('Level', 'The gain after normalizing.', 12),
    ceiling: decibelParameter('Ceiling', 'Louder peaks are turned down at once.', {
      min: -48,
      max: 0,
      default: 0,
    }),
  },
  pins: ['level'],
  boundedInput: 'in',
  create({ sampleRate, settings: { channels, normalize }, bound, remember, scratch }) {
    const guard = remember(new PeakGuard(sampleRate));
    const [gain, limit] = [scratch(), scratch()];
    return {
      process({ in: input, level, ceiling, out }, frames) {
        gain.setMapped(bound, NORMALIZERS[normalize], frames);
        limit.setMapped(level, faderToGain, frames);
        gain.setProduct(gain, limit, frames);
        out[0].setProduct(input[0], gain, frames);
        out[1].setProduct(input[1], gain, frames);
        if (channels !== 'stereo') {
          gain.setSum(out[0], out[1], frames);
          out[0].setScaled(gain, channels === 'right' ? 0 : 0.5, 0, frames);
          out[1].setScaled(gain, channels === 'left' ? 0 : 0.5, 0, frames);
        }
        limit.setMapped(ceiling, decibelsToGain, frames);
        guard.limit(out, limit, frames);
      },
    };
  },
});
