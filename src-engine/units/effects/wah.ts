import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { flushed } from '#engine/dsp/denormals.ts';
import { smoothingShare } from '#engine/dsp/one-pole.ts';
import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import { audibleFrequency, ratioParameter } from '../effect-parameters.ts';
import { copySides, defineEffect } from '../effect.ts';
import { Band } from '../filters/band.ts';
import { shareParameter } from '../graph-parameters.ts';
import { decibelParameter } from '../parameters.ts';
import { Sweep, sweepParameters } from './sweep.ts';

const OPENING: Seconds = 0.008;
const CLOSING: Seconds = 0.12;

const { sync, rate: RATE } = sweepParameters(2);

export const wah = defineEffect({
  id: 'wah',
  label: 'Wah',
  help: 'A resonant band that is swept by an LFO, by how hard you play, or by a pedal.',
  family: 'Effect',
  mix: 0.85,
  parameters: {
    source: {
      kind: 'choice',
      label: 'Swept by',
      help: 'What moves the band.',
      choices: { lfo: 'LFO', envelope: 'Envelope', pedal: 'Pedal' },
      default: 'lfo',
    },
    sync: { ...sync, shownIf: { key: 'source', is: 'lfo' } },
    rate: { ...RATE, shownIf: { key: 'source', is: 'lfo' } },
    sensitivity: {
      ...decibelParameter('Sensitivity', 'A peak this far under full scale opens it fully.', {
        min: 0,
        max: 48,
        default: 12,
      }),
      shownIf: { key: 'source', is: 'envelope' },
    },
    pedal: {
      ...shareParameter('Pedal', 'From heel to toe. Automate it, or give it a cable.', 0.5),
      shownIf: { key: 'source', is: 'pedal' },
    },
    low: audibleFrequency('Low', 'The centre of the band at the heel.', 350, [80, 2000]),
    high: audibleFrequency('High', 'The centre of the band at the toe.', 2200, [300, 8000]),
    q: ratioParameter('Resonance', 'Higher is narrower. The gain at the centre is its square root.', {
      min: 1,
      max: 20,
      default: 4,
    }),
  },
  pins: ['rate', 'sensitivity', 'pedal'],
  create(setup) {
    const { source } = setup.settings;
    const sweep = new Sweep(setup);
    const band = new Band(setup, 'bandpass');
    const follower = setup.remember({ level: 0 });
    const [opening, closing] = [OPENING, CLOSING].map((time) => smoothingShare(time, setup.sampleRate));
    const [centre, gain, noBoost] = [setup.scratch(), setup.scratch(), setup.scratch()];

    function follow(input: StereoSignal, sensitivity: Signal, positions: Float32Array, frames: Frames): void {
      gain.setMapped(sensitivity, decibelsToGain, frames);
      for (let frame = 0; frame < frames; frame++) {
        const size = Math.max(Math.abs(input[0].at(frame)), Math.abs(input[1].at(frame)));
        follower.level = flushed(
          follower.level + (size - follower.level) * (size > follower.level ? opening : closing),
        );
        positions[frame] = Math.min(1, follower.level * gain.at(frame));
      }
    }

    return {
      process({ in: input, rate, sensitivity, pedal, low, high, q, out }, frames) {
        sweep.advance(rate, frames);
        const swing = sweep.sine(0, frames).read();
        const values = centre.write();
        if (source === 'envelope') follow(input, sensitivity, values, frames);
        for (let frame = 0; frame < frames; frame++) {
          const position =
            source === 'lfo' ? (1 + swing[frame]) / 2 : source === 'pedal' ? pedal.at(frame) : values[frame];
          values[frame] = low.at(frame) * (high.at(frame) / low.at(frame)) ** position;
        }
        copySides(setup, input, out, frames);
        band.run(out, centre, q, noBoost, frames);
        gain.setMapped(q, Math.sqrt, frames);
        for (let side = 0; side < setup.channels; side++) out[side].setProduct(out[side], gain, frames);
      },
    };
  },
});
