import { prewarped, StateVariableFilter } from '#engine/dsp/state-variable-filter.ts';
import { frequencyParameter } from '../parameters.ts';
import { around, boundOf } from '../range.ts';
import { defineUnit, MONO_IN, MONO_OUT } from '../unit.ts';

/** How much of the low, band and high outputs each response takes. */
const BLENDS = { lowpass: [1, 0, 0], bandpass: [0, 1, 0], highpass: [0, 0, 1], notch: [1, 0, 1] };

export const resonantFilter = defineUnit({
  id: 'resonant-filter',
  label: 'Resonant filter',
  help: 'A two-pole filter for synthesis. Its cutoff can be swept at any speed, even by another oscillator.',
  family: 'Filter',
  inputs: MONO_IN,
  outputs: MONO_OUT,
  parameters: {
    type: {
      kind: 'choice',
      label: 'Type',
      help: 'What it lets through.',
      choices: { lowpass: 'Low-pass', bandpass: 'Band-pass', highpass: 'High-pass', notch: 'Notch' },
      default: 'lowpass',
    },
    cutoff: {
      ...frequencyParameter('Cutoff', 'The corner, or the centre of the band.', 1000),
      min: 10,
      max: 20_000,
    },
    q: {
      kind: 'number',
      label: 'Resonance',
      help: 'Q: the gain of a low-pass or high-pass at its cutoff. 0.71 is flat.',
      unit: '',
      min: 0.5,
      max: 100,
      default: 2,
      scale: 'log',
      step: 0.01,
    },
  },
  pins: ['cutoff', 'q'],
  range: (ranges) => around(boundOf(ranges.in)),
  create({ sampleRate, settings, remember, scratch }) {
    const filter = remember(new StateVariableFilter());
    const [low, band, high] = BLENDS[settings.type];
    const gain = scratch();
    const gainAt = (cutoff: number): number => prewarped(cutoff, sampleRate);
    return {
      process({ in: input, cutoff, q, out }, frames) {
        gain.setMapped(cutoff, gainAt, frames);
        const [source, gains, qs] = [input.read(), gain.read(), q.read()];
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++) {
          const damping = 1 / qs[frame];
          filter.step(source[frame], gains[frame], damping);
          samples[frame] = low * filter.low + band * damping * filter.band + high * filter.high;
        }
      },
    };
  },
});
