import { DelayLine } from '#engine/dsp/delay-line.ts';
import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { Frames } from '#engine/quantities.ts';
import type { ParameterTable } from './declaration.ts';
import { shareParameter } from './graph-parameters.ts';
import type { NumberParameter } from './parameter.ts';
import type { Range } from './range.ts';
import {
  type KnobKey,
  type Port,
  type Processor,
  type Setup,
  STEREO_IN,
  STEREO_OUT,
  type Unit,
} from './unit.ts';

type EffectPorts<Table> = Record<'in' | 'sidechain' | 'out', StereoSignal> &
  Record<KnobKey<Table> | 'mix', Signal>;

/** A unit that sound passes through. It gives only the wet signal, on the first `setup.channels` of `out`. */
export interface Effect<Table extends ParameterTable> extends Pick<
  Unit<Table>,
  'id' | 'label' | 'help' | 'family' | 'parameters' | 'latency' | 'tail' | 'prepare' | 'panel' | 'reductionAt'
> {
  pins: readonly KnobKey<Table>[];
  /** For one that makes sound of its own. Others are taken to keep the range of their input. */
  range?(ranges: Record<'in' | KnobKey<Table>, Range>): Range;
  /** The default share of wet signal. Without it, that is all. */
  mix?: number;
  /** It gives stereo even from mono. */
  widens?: boolean;
  hasSidechain?: boolean;
  /** It blends in the dry signal itself, as it must if even its neutral setting turns the phase. */
  ownsMix?: boolean;
  create(setup: Setup<Table>): Processor<EffectPorts<Table>>;
}

const SIDECHAIN: Port = {
  label: 'Sidechain',
  help: 'The signal that it listens to. Without a cable, that is the input.',
  isStereo: true,
  fallback: 'in',
};

/** A knob and no setting, so that it ramps, can be automated, and leaves the effect running. */
const BYPASS: NumberParameter = {
  ...shareParameter('Bypass', 'At 1 the input passes unchanged, with the same latency.', 0),
  step: 1,
  isToggle: true,
};

export function delayThrough(
  line: DelayLine,
  input: Signal,
  delay: Frames,
  result: Signal,
  frames: Frames,
): void {
  const source = input.read();
  const samples = result.write();
  for (let frame = 0; frame < frames; frame++) {
    const sample = source[frame];
    samples[frame] = line.tap(delay);
    line.write(sample);
  }
}

function withDryPath<Table extends ParameterTable>(
  effect: Effect<Table>,
  setup: Setup<Table>,
): Processor<EffectPorts<Table> & { bypass: Signal }> {
  const wet = effect.create(setup);
  const latency = effect.latency?.(setup.settings, setup.sampleRate) ?? 0;
  const lines =
    latency > 0 ? Array.from({ length: setup.channels }, () => setup.keep(new DelayLine(latency))) : null;
  const [share, delayed] = [setup.scratch(), setup.scratch()];
  return {
    ...wet,
    process(ports, frames) {
      wet.process(ports, frames);
      share.setScaled(ports.bypass, -1, 1, frames);
      if (!effect.ownsMix) share.setProduct(share, ports.mix, frames);
      for (let side = 0; side < setup.channels; side++) {
        if (lines) delayThrough(lines[side], ports.in[side], latency, delayed, frames);
        ports.out[side].setBlend(lines ? delayed : ports.in[side], ports.out[side], share, frames);
      }
    },
  };
}

/** Adds what every effect has: stereo ports, a wet/dry mix and a bypass, both in step with its latency. */
export function defineEffect<const Table extends ParameterTable>(effect: Effect<Table>): Unit {
  const { mix = 1, widens, hasSidechain, ownsMix: _, ...declaration } = effect;
  const unit = {
    ...declaration,
    inputs: hasSidechain ? { ...STEREO_IN, sidechain: SIDECHAIN } : STEREO_IN,
    outputs: STEREO_OUT,
    parameters: {
      ...effect.parameters,
      mix: shareParameter('Mix', 'From dry at 0 to wet at 1.', mix),
      bypass: BYPASS,
    },
    keepsMono: !widens,
    create: (setup: Setup<Table>) => withDryPath(effect, setup),
  };
  return unit as unknown as Unit;
}

export function isEffect({ parameters }: Unit): boolean {
  return parameters.bypass === BYPASS;
}

/** One thing for each side that an effect works on. */
export function perSide<Thing>({ channels }: { channels: number }, make: (side: number) => Thing): Thing[] {
  return Array.from({ length: channels }, (_, side) => make(side));
}

export function copySides(
  { channels }: { channels: number },
  from: StereoSignal,
  to: StereoSignal,
  frames: Frames,
): void {
  for (let side = 0; side < channels; side++) to[side].setCopy(from[side], frames);
}
