import { BandLimitedWave } from '#engine/dsp/band-limited-wave.ts';
import { Phasor } from '#engine/dsp/phasor.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import { WAVE_SHAPES } from '#engine/dsp/wave-shapes.ts';
import type { Frames } from '#engine/quantities.ts';
import type { ParameterTable } from '../declaration.ts';
import { amountParameter, GATE_THRESHOLD, gateParameter, PHASE, rateParameter } from '../graph-parameters.ts';
import { around, boundOf, type Range } from '../range.ts';
import { MONO_OUT, type Processor, type Setup } from '../unit.ts';

export const AMPLITUDE = {
  ...amountParameter(
    'Amplitude',
    'The peak: 1 is full scale. Into a frequency port, it is the deviation in Hz.',
    0.2,
  ),
  min: 0,
};

export const OSCILLATOR_PARAMETERS = {
  amplitude: AMPLITUDE,
  frequency: {
    ...rateParameter(
      'Frequency',
      'The pitch. A cable may take it through zero, where the wave runs backwards.',
      20_000,
      440,
    ),
    isUnbounded: true,
  },
  phase: PHASE,
  restart: {
    ...gateParameter(
      'Restart',
      'A gate that starts the cycle anew as it opens, so that every drum hit is alike.',
      0,
    ),
    needsCable: true,
  },
};

/** What the declarations of all oscillators have in common. */
export const OSCILLATOR = {
  family: 'Generator',
  inputs: {},
  outputs: MONO_OUT,
  pins: ['amplitude', 'frequency', 'phase'],
  range: ({ amplitude }: { amplitude: Range }): Range => around(boundOf(amplitude)),
} as const;

export const SAWTOOTH_WAVE = new BandLimitedWave(WAVE_SHAPES.sawtooth);
export const TRIANGLE_WAVE = new BandLimitedWave(WAVE_SHAPES.triangle);

type OscillatorPorts = Record<keyof typeof OSCILLATOR_PARAMETERS | 'out', Signal>;
type OscillatorSetup = Pick<Setup<ParameterTable>, 'sampleRate' | 'remember'>;

/** `shape` finds phases in `out`, in cycles, and turns them into the wave. It returns true if it has applied the amplitude. */
export function oscillator<Ports extends OscillatorPorts>(
  { sampleRate, remember }: OscillatorSetup,
  shape: (ports: Ports, frames: Frames) => boolean | void,
): Processor<Ports> {
  const phasor = remember(new Phasor(sampleRate));
  const gate = remember({ wasOpen: false });

  function advanceWithRestarts({ frequency, restart, out }: Ports, frames: Frames): void {
    const gates = restart.read();
    const phases = out.write();
    for (let frame = 0; frame < frames; frame++) {
      const isOpen = gates[frame] > GATE_THRESHOLD;
      if (isOpen && !gate.wasOpen) phasor.cycles = 0;
      gate.wasOpen = isOpen;
      phases[frame] = phasor.next(frequency.at(frame));
    }
  }

  return {
    process(ports, frames) {
      const { amplitude, frequency, phase, restart, out } = ports;
      if (restart.level === 0 && !gate.wasOpen) phasor.advance(frequency, out, frames);
      else advanceWithRestarts(ports, frames);
      if (phase.level !== 0) out.setScaledSum(out, phase, 1 / 360, frames);
      if (shape(ports, frames) !== true) out.setProduct(out, amplitude, frames);
    },
  };
}

export function waveOscillator(setup: OscillatorSetup, wave: BandLimitedWave): Processor<OscillatorPorts> {
  return oscillator(setup, ({ frequency, out }, frames) =>
    wave.play(out, out, frequency, setup.sampleRate, frames),
  );
}
