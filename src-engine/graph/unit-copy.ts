import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { SignalLease } from '#engine/dsp/signal-pool.ts';
import type { Frames } from '#engine/quantities.ts';
import type { ParameterTable } from '#engine/units/declaration.ts';
import type { KeyListener, Processor, Setup, Unit } from '#engine/units/unit.ts';
import { GREATEST_SIGNAL } from './bounds.ts';
import type { Inlet } from './inlet.ts';
import type { Voice } from './voice.ts';

export type Phase = 'process' | 'emit' | 'absorb';
export type SharedSetup = Omit<
  Setup<ParameterTable>,
  'note' | 'remember' | 'keep' | 'scratch' | 'kernelArray'
>;

/** A unit as it runs for one voice and one side. */
export class UnitCopy {
  readonly voice: Voice | null;
  readonly side: number;
  readonly outputs: Record<string, Signal | StereoSignal> = {};
  /** Since it was last read. */
  peak = 0;
  readonly #outputSignals: Signal[];
  readonly #kept: { clear(): void }[] = [];
  readonly #processor: Processor;
  readonly #remembered: { state: object; initial: object }[] = [];
  #ports: Record<string, Signal | StereoSignal> = {};
  #inlets: Inlet[] = [];

  constructor(unit: Unit, setup: SharedSetup, lease: SignalLease, voice: Voice | null, side: number) {
    this.voice = voice;
    this.side = side;
    for (const [key, { isStereo }] of Object.entries(unit.outputs))
      this.outputs[key] = isStereo ? [lease.take(), lease.take()] : lease.take();
    this.#outputSignals = Object.values(this.outputs).flatMap((output) =>
      [output].flat().slice(0, setup.channels),
    );
    this.#processor = unit.create({
      ...setup,
      note: voice,
      scratch: () => lease.take(),
      kernelArray: (floats) => lease.takeArray(floats),
      keep: (part) => {
        this.#kept.push(part);
        return part;
      },
      remember: (state) => {
        this.#remembered.push({ state, initial: { ...state } });
        return state;
      },
    });
  }

  connect(inputs: [key: string, signal: Signal | StereoSignal][], inlets: Inlet[]): void {
    this.#ports = Object.fromEntries([...inputs, ...Object.entries(this.outputs)]);
    this.#inlets = inlets;
  }

  /** Carries on from a copy of the same type of unit. */
  inherit(other: UnitCopy): void {
    this.#remembered.forEach(({ state }, index) => Object.assign(state, other.#remembered.at(index)?.state));
  }

  reset(): void {
    for (const { state, initial } of this.#remembered) Object.assign(state, initial);
    for (const part of this.#kept) part.clear();
    this.#processor.reset?.();
  }

  get keys(): KeyListener | undefined {
    return this.#processor.keys;
  }

  update(settings: SharedSetup['settings']): void {
    this.#processor.update?.(settings);
  }

  takeReadings(): number[] {
    return this.#processor.takeReadings?.() ?? [];
  }

  isRinging(): boolean {
    return this.#processor.isRinging?.() ?? false;
  }

  silence(): void {
    for (const signal of this.#outputSignals) signal.hold(0);
  }

  /** Throws if the unit does, or if it sends what is not a number. */
  run(phase: Phase, scratch: Signal, frames: Frames): void {
    for (const inlet of this.#inlets) inlet.gather(scratch, frames);
    if (phase === 'process') this.#processor.process(this.#ports, frames);
    else this.#processor[phase]!(this.#ports, frames);

    for (const signal of this.#outputSignals) {
      const peak = signal.peak(frames);
      if (peak > this.peak) this.peak = Math.min(peak, GREATEST_SIGNAL);
      if (peak <= GREATEST_SIGNAL) continue;
      if (Number.isNaN(peak)) throw new Error('it sent a value that is not a number');
      signal.setClamped(signal, -GREATEST_SIGNAL, GREATEST_SIGNAL, frames);
    }
  }
}
