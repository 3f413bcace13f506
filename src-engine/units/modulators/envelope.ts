import { Adsr, type AdsrShape } from '#engine/dsp/adsr.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { Frames } from '#engine/quantities.ts';
import {
  amountParameter,
  GATE_THRESHOLD,
  gateParameter,
  millisecondsParameter,
  shareParameter,
} from '../graph-parameters.ts';
import type { NumberParameter } from '../parameter.ts';
import { productOf, spanning, sumOf } from '../range.ts';
import { defineUnit, MONO_OUT } from '../unit.ts';

function time(label: string, help: string, initial: number): NumberParameter {
  return { ...millisecondsParameter(label, help, 60_000, initial), isUnbounded: true };
}

function level(label: string, help: string, initial: number): NumberParameter {
  return { ...shareParameter(label, help, initial), isUnbounded: true };
}

type ShapeKnobs = Record<keyof AdsrShape, Signal>;

function isSteady({ attack, peak, decay, sustain, hold, release }: ShapeKnobs): boolean {
  return (
    attack.isSteady &&
    peak.isSteady &&
    decay.isSteady &&
    sustain.isSteady &&
    hold.isSteady &&
    release.isSteady
  );
}

export const envelope = defineUnit({
  id: 'envelope',
  label: 'Envelope',
  help: 'Attack, decay, sustain and release, from a gate. With no cable at the gate it starts with the diagram.',
  family: 'Modulator',
  inputs: {},
  outputs: MONO_OUT,
  parameters: {
    mode: {
      kind: 'choice',
      label: 'Mode',
      help: 'Gated sustains while the gate is open. Timed runs its whole course each time the gate opens.',
      choices: { gated: 'Gated', timed: 'Timed' },
      default: 'gated',
    },
    curve: {
      kind: 'choice',
      label: 'Curve',
      help: 'Exponential falls sound like a struck or plucked thing.',
      choices: { exponential: 'Exponential', linear: 'Linear' },
      default: 'exponential',
    },
    gate: gateParameter('Gate', 'Open above zero.', 1),
    attack: time('Attack', 'The time to reach the peak.', 5),
    peak: level('Peak', 'The level at the end of the attack.', 1),
    decay: time('Decay', 'The time from the peak to the sustain.', 400),
    sustain: level('Sustain', 'The level that is held.', 0.6),
    hold: {
      ...time('Hold', 'How long a timed envelope sustains.', 500),
      shownIf: { key: 'mode', is: 'timed' },
    },
    release: time('Release', 'The time to return to zero.', 400),
    amount: amountParameter('Amount', 'Multiplies the levels: a velocity, or a sweep in Hz.', 1),
    offset: amountParameter('Offset', 'The output at rest.', 0),
  },
  pins: ['gate', 'amount', 'attack', 'release'],
  range: ({ peak, sustain, amount, offset }) =>
    sumOf(offset, productOf(amount, spanning(0, ...peak, ...sustain))),
  create({ sampleRate, settings, remember }) {
    const isTimed = settings.mode === 'timed';
    const isExponential = settings.curve === 'exponential';
    const framesPerMillisecond = sampleRate / 1000;
    const adsr = remember(new Adsr());
    const state = remember({ wasOpen: false });
    const shape: AdsrShape = { attack: 0, peak: 0, decay: 0, sustain: 0, hold: Infinity, release: 0 };

    function readShape({ attack, peak, decay, sustain, hold, release }: ShapeKnobs, frame: Frames): void {
      shape.attack = attack.at(frame) * framesPerMillisecond;
      shape.peak = peak.at(frame);
      shape.decay = decay.at(frame) * framesPerMillisecond;
      shape.sustain = sustain.at(frame);
      shape.hold = hold.at(frame) * framesPerMillisecond;
      shape.release = release.at(frame) * framesPerMillisecond;
    }

    return {
      isRinging: () => adsr.stage !== 'idle',
      process(ports, frames) {
        const { gate, amount, offset, out } = ports;
        const staysAsItIs = gate.isSteady && gate.level > GATE_THRESHOLD === state.wasOpen;
        if (staysAsItIs && adsr.stage === 'idle') return out.setCopy(offset, frames);

        const keepsShape = isSteady(ports);
        const gates = gate.read();
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++) {
          if (frame === 0 || !keepsShape) readShape(ports, frame);
          const isOpen = gates[frame] > GATE_THRESHOLD;
          if (isOpen !== state.wasOpen && (isOpen || !isTimed))
            adsr.enter(isOpen ? 'attack' : 'release', isExponential);
          state.wasOpen = isOpen;
          if (!isTimed) shape.hold = isOpen ? Infinity : 0;
          samples[frame] = adsr.advance(shape, isExponential);
        }
        out.setProduct(out, amount, frames);
        out.setSum(out, offset, frames);
      },
    };
  },
});
