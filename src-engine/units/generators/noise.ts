import { ColouredNoise } from '#engine/dsp/coloured-noise.ts';
import { MAX_SAMPLE_RATE } from '#engine/limits.ts';
import { rateParameter } from '../graph-parameters.ts';
import { clamp } from '../parameter.ts';
import { defineUnit } from '../unit.ts';
import { UnitRandom } from '../unit-random.ts';
import { AMPLITUDE, OSCILLATOR } from './oscillator.ts';

/** Pink noise is Gaussian. At this RMS, one sample in 16,000 would pass the amplitude and is clipped. */
const PINK_RMS = 0.25;

export const noise = defineUnit({
  id: 'noise',
  label: 'Noise',
  help: 'White or pink noise. At a low rate it gives random steps.',
  ...OSCILLATOR,
  parameters: {
    colour: {
      kind: 'choice',
      label: 'Colour',
      help: 'White has the same power in every hertz, and pink in every octave.',
      choices: { white: 'White', pink: 'Pink' },
      default: 'white',
    },
    amplitude: AMPLITUDE,
    rate: rateParameter(
      'Rate',
      'New values a second, and at most one a sample. Each is held until the next.',
      MAX_SAMPLE_RATE,
      MAX_SAMPLE_RATE,
    ),
  },
  pins: ['amplitude', 'rate'],
  create({ sampleRate, settings, seed, clock, remember, keep }) {
    const random = keep(new UnitRandom({ seed, clock }));
    const pink = settings.colour === 'pink' ? keep(new ColouredNoise('pink', sampleRate, random)) : null;
    const state = remember({ held: 0, untilNext: 0 });
    return {
      process({ amplitude, rate, out }, frames) {
        random.prepare();
        const hertz = rate.read();
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++) {
          if (state.untilNext <= 0) {
            state.held = pink ? clamp(PINK_RMS * pink.next(), -1, 1) : random.next();
            state.untilNext += sampleRate;
          }
          state.untilNext -= Math.min(hertz[frame], sampleRate);
          samples[frame] = state.held;
        }
        out.setProduct(out, amplitude, frames);
      },
    };
  },
});
