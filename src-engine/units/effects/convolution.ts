import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { ARRAYS_PER_RESPONSE, partition, PartitionedConvolver } from '#engine/dsp/partitioned-convolver.ts';
import { boostParameter } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { storedSoundOf } from '../sound-reference.ts';
import { MADE_RESPONSES } from './made-responses.ts';
import { Predelay, PREDELAY } from './predelay.ts';

const LONGEST_SECONDS = 20;
/** That of the white noise whose level is kept, so that the gain is the same at any rate. */
const NOISE_RATE = 48_000;

function secondsOf(impulse: string): number {
  const stored = storedSoundOf(impulse);
  return stored ? stored.frames / stored.sampleRate : MADE_RESPONSES[impulse].seconds;
}

export const convolution = defineEffect({
  id: 'convolution',
  label: 'Convolution',
  help: 'Puts the sound through a recorded room or loudspeaker, with no latency.',
  family: 'Effect',
  mix: 0.25,
  widens: true,
  parameters: {
    impulse: {
      kind: 'sound',
      label: 'Response',
      help: 'An impulse response, in mono or stereo.',
      made: MADE_RESPONSES,
      longest: LONGEST_SECONDS,
      default: 'hall',
    },
    normalize: {
      kind: 'switch',
      label: 'Normalize',
      help: 'Scales the response so that white noise keeps its level.',
      default: true,
    },
    predelay: PREDELAY,
    gain: boostParameter('Gain', 'Of the wet signal.', 36),
  },
  pins: ['gain'],
  tail: ({ impulse, predelay }) => predelay / 1000 + secondsOf(impulse),
  /** Gives the two gains that `normalize` chooses between, and then the parts of each channel. */
  prepare(channels, sampleRate, ownRate) {
    const energy =
      channels.reduce((sum, samples) => samples.reduce((part, sample) => part + sample * sample, sum), 0) /
      channels.length;
    // Resampling keeps the height of the samples, and so changes the gain by the ratio of their numbers.
    return [
      Float32Array.of(ownRate / sampleRate, energy > 0 ? Math.sqrt(NOISE_RATE / (energy * sampleRate)) : 0),
      ...channels.flatMap(partition),
    ];
  },
  create(setup) {
    const [gains, ...parts] = setup.sound('impulse') ?? [
      Float32Array.of(0, 0),
      ...partition(new Float32Array(1)),
    ];
    const scale = gains[Number(setup.settings.normalize)];
    const sides = perSide(setup, (side) => ({
      convolver: setup.keep(
        new PartitionedConvolver(
          side === 0 ? parts.slice(0, ARRAYS_PER_RESPONSE) : parts.slice(-ARRAYS_PER_RESPONSE),
        ),
      ),
      delay: setup.keep(new Predelay(setup.sampleRate)),
    }));
    const [factor, delayed] = [setup.scratch(), setup.scratch()];
    return {
      process({ in: input, predelay, gain, out }, frames) {
        factor.setMapped(gain, decibelsToGain, frames);
        factor.setScaled(factor, scale, 0, frames);
        for (let side = 0; side < sides.length; side++) {
          const { convolver, delay } = sides[side];
          delay.run(input[side], predelay, delayed, frames);
          convolver.run(delayed.read(), out[side].write(), frames);
          out[side].setProduct(out[side], factor, frames);
        }
      },
    };
  },
});
