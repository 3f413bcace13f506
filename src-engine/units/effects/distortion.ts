import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { OnePole, onePoleGain } from '#engine/dsp/one-pole.ts';
import { Oversampler, OVERSAMPLER_LATENCY, oversamplerTaps } from '#engine/dsp/oversampler.ts';
import type { Hertz } from '#engine/quantities.ts';
import { audibleFrequency } from '../effect-parameters.ts';
import { defineEffect, perSide } from '../effect.ts';
import { clamp } from '../parameter.ts';
import { decibelParameter } from '../parameters.ts';

const BIAS = 0.35;
const DC_CORNER: Hertz = 8;
const OPEN_TONE: Hertz = 22_000;

const TUBE = { rest: Math.tanh(BIAS), gain: Math.cosh(BIAS) ** 2 };

/** Each curve passes through zero with a slope of 1. */
function bent(shape: 'soft' | 'tube' | 'hard' | 'fold', value: number): number {
  if (shape === 'soft') return Math.tanh(value);
  if (shape === 'tube') return (Math.tanh(value + BIAS) - TUBE.rest) * TUBE.gain;
  return shape === 'hard' ? clamp(value, -1, 1) : Math.sin(value);
}

export const distortion = defineEffect({
  id: 'distortion',
  label: 'Distortion',
  help: 'From warmth to fuzz, oversampled against aliasing.',
  family: 'Effect',
  parameters: {
    shape: {
      kind: 'choice',
      label: 'Shape',
      help: 'Tube is lopsided, and so adds even harmonics too.',
      choices: { soft: 'Soft', tube: 'Tube', hard: 'Hard clip', fold: 'Fold' },
      default: 'soft',
    },
    oversampling: {
      kind: 'choice',
      label: 'Oversampling',
      help: 'More is cleaner at high drive, and costs more.',
      choices: { 2: '2×', 4: '4×', 8: '8×', 16: '16×' },
      default: '4',
    },
    drive: decibelParameter('Drive', 'The gain into the curve.', { min: 0, max: 60, default: 18 }),
    tone: audibleFrequency(
      'Tone',
      'A gentle low-pass after the curve. At its top it is out of the way.',
      OPEN_TONE,
      [300, OPEN_TONE],
    ),
    output: decibelParameter('Output', 'The gain after the curve.', { min: -48, max: 12, default: -12 }),
  },
  pins: ['drive', 'tone'],
  latency: () => OVERSAMPLER_LATENCY,
  create(setup) {
    const { sampleRate, settings } = setup;
    const taps = setup.once(() => oversamplerTaps(Number(settings.oversampling)));
    const sides = perSide(setup, () => ({
      oversampler: setup.keep(new Oversampler(taps)),
      toneFilter: setup.remember(new OnePole()),
      dcFilter: setup.remember(new OnePole()),
    }));
    const { shape } = settings;
    const curve = (value: number): number => bent(shape, value);
    const dcGain = shape === 'tube' ? onePoleGain(DC_CORNER, sampleRate) : 0;
    const [before, after, dulling] = [setup.scratch(), setup.scratch(), setup.scratch()];
    const dullingAt = (tone: Hertz): number => onePoleGain(tone, sampleRate);
    return {
      process({ in: input, drive, tone, output, out }, frames) {
        before.setMapped(drive, decibelsToGain, frames);
        after.setMapped(output, decibelsToGain, frames);
        dulling.setMapped(tone, dullingAt, frames);
        const dullings = dulling.read();
        const tones = tone.read();
        for (let side = 0; side < sides.length; side++) {
          const { oversampler, toneFilter, dcFilter } = sides[side];
          out[side].setProduct(input[side], before, frames);
          const samples = out[side].modify();
          oversampler.run(samples, frames, curve);
          if (dcGain > 0)
            for (let frame = 0; frame < frames; frame++)
              samples[frame] = dcFilter.highpass(samples[frame], dcGain);
          for (let frame = 0; frame < frames; frame++) {
            const dulled = toneFilter.lowpass(samples[frame], dullings[frame]);
            samples[frame] = dulled + (samples[frame] - dulled) * (tones[frame] / OPEN_TONE) ** 4;
          }
          out[side].setProduct(out[side], after, frames);
        }
      },
    };
  },
});
