import type { BeatClock } from '#engine/dsp/beat-clock.ts';
import { SMOOTHING_SECONDS } from '#engine/dsp/glide.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import { SignalLease } from '#engine/dsp/signal-pool.ts';
import { messageOf } from '#engine/errors.ts';
import type { Lane } from '#engine/project/automation.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import type { ParameterTable, PlainValue, SoundParameter } from '#engine/units/declaration.ts';
import type { Controls, Setup } from '#engine/units/unit.ts';
import type { Half } from './halves.ts';
import { Knob } from './knob.ts';
import type { PlannedUnit } from './plan.ts';
import { isKnob, knobsOf } from './ports.ts';
import { sampleParameterOf, type SoundShelf } from './sound-shelf.ts';
import { type Phase, UnitCopy } from './unit-copy.ts';
import type { Voice } from './voice.ts';

export interface Fault {
  unitId: string;
  /** A whole sentence, which names the unit. */
  text: string;
}

/** What all the units of a running graph share. */
export interface Surroundings {
  sampleRate: Hertz;
  clock: BeatClock;
  controls: Controls;
  voices: readonly Voice[];
  faults: Fault[];
  sounds: SoundShelf;
  feed: Setup<ParameterTable>['feed'];
  inputChannels: number;
  quantum: Frames;
  half?: Half;
}

export interface UnitReading {
  peak: number;
  /** What the unit's own `takeReadings` gives. */
  figures: number[];
}

function seedOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

function areEqual(a: PlainValue, b: PlainValue): boolean {
  if (!Array.isArray(a) || !Array.isArray(b) || a === b) return a === b;
  return a.length === b.length && a.every((point, index) => point === b[index]);
}

/** A unit of a running graph: its knobs, and a copy for each voice and side. It lasts as long as its settings. */
export class RunningUnit {
  planned: PlannedUnit;
  readonly copies: UnitCopy[] = [];
  readonly knobs = new Map<string, Knob>();
  readonly #slots: number;
  readonly #surroundings: Surroundings;
  readonly #lease: SignalLease;
  readonly #bound: Knob;
  #isTurning = true;
  #isMuted = false;

  constructor(planned: PlannedUnit, slots: number, bound: number, surroundings: Surroundings) {
    const { id, unit, values, isVoiced, sides, channels } = planned;
    const { sampleRate, clock, controls, voices, sounds, feed, half } = surroundings;
    this.#lease = new SignalLease(surroundings.quantum);
    const knobAt = (value: number): Knob =>
      new Knob(this.#lease.take(), value, SMOOTHING_SECONDS * sampleRate);
    this.planned = planned;
    this.#slots = isVoiced ? slots : 0;
    this.#surroundings = surroundings;
    for (const [key] of knobsOf(unit)) this.knobs.set(key, knobAt(values[key] as number));
    this.#bound = knobAt(bound);

    const sound = (key: string): Float32Array[] | null =>
      sounds.get({ unit, parameter: unit.parameters[key] as SoundParameter, value: values[key] as string });
    const sampleOf = (value: string, form?: string): Float32Array[] | null =>
      sounds.get({ unit, parameter: sampleParameterOf(unit), value, form });
    let shared: unknown;
    const once = <Shared>(make: () => Shared): Shared => (shared ??= make()) as Shared;
    for (const voice of isVoiced ? voices.slice(0, slots) : [null]) {
      for (let side = 0; side < sides; side++) {
        const seed = seedOf(`${id} ${voice?.slot} ${side}`);
        const setup = {
          sampleRate,
          settings: values,
          channels,
          sound,
          sampleOf,
          feed,
          clock,
          controls,
          seed,
          halfOfVoices: half ? ({ early: 0, late: 1 } as const)[half.side] : null,
          bound: this.#bound.signal,
          once,
        };
        this.copies.push(new UnitCopy(unit, setup, this.#lease, voice, side));
      }
    }
  }

  /** Whether it can become the planned unit by turning knobs. */
  suits({ unit, values, sides, channels, isVoiced }: PlannedUnit, slots: number): boolean {
    const own = this.planned;
    return (
      unit === own.unit &&
      sides === own.sides &&
      channels === own.channels &&
      (isVoiced ? slots : 0) === this.#slots &&
      Object.entries(unit.parameters).every(
        ([key, parameter]) =>
          isKnob(parameter) || parameter.isLive === true || areEqual(values[key], own.values[key]),
      )
    );
  }

  /** A unit that was muted gets another chance when one is turned. */
  turnKnobs(planned: PlannedUnit, bound: number, lanes: readonly Lane[]): void {
    this.planned = planned;
    for (const copy of this.copies) copy.update(planned.values);
    let hasTurned = false;
    for (const [key, parameter] of knobsOf(planned.unit)) {
      const points = lanes.find((lane) => lane.unitId === planned.id && lane.key === key)?.points ?? [];
      hasTurned =
        this.knobs
          .get(key)!
          .turnTo(planned.values[key] as number, points.length > 0 ? { parameter, points } : null) ||
        hasTurned;
    }
    // A bound of zero would blow up what is left of a cable that is fading out.
    if (bound > 0) hasTurned = this.#bound.turnTo(bound) || hasTurned;
    this.#isTurning ||= hasTurned;
    this.#isMuted &&= !hasTurned;
  }

  inherit(before: RunningUnit): void {
    if (before.planned.unit !== this.planned.unit) return;
    for (const copy of this.copies) {
      const match = before.copies.findLast(({ voice, side }) => voice === copy.voice && side <= copy.side);
      if (match) copy.inherit(match);
    }
  }

  /** One signal, or two for stereo. */
  signalsOf(output: string, voice: Voice | null): readonly Signal[] {
    const { sides, channels, isVoiced } = this.planned;
    const first = isVoiced ? voice!.slot * sides : 0;
    return this.copies
      .slice(first, first + sides)
      .flatMap(({ outputs }) => [outputs[output]].flat().slice(0, channels));
  }

  /** To how it was made, with its knobs where they are to be. */
  reset(): void {
    for (const part of [...this.copies, ...this.knobs.values(), this.#bound]) part.reset();
    this.#isTurning = true;
  }

  takeReading(): UnitReading {
    const peak = this.copies.reduce((most, copy) => Math.max(most, copy.peak), 0);
    for (const copy of this.copies) copy.peak = 0;
    return {
      peak,
      figures: (this.copies.find(({ voice }) => voice?.isActive) ?? this.copies[0]).takeReadings(),
    };
  }

  resetSlot(slot: number): void {
    for (const copy of this.copies) if (copy.voice?.slot === slot) copy.reset();
  }

  isRinging(slot: number): boolean {
    const { sides } = this.planned;
    if (slot >= this.#slots || this.#isMuted) return false;
    return (
      this.copies[slot * sides].isRinging() || (sides === 2 && this.copies[slot * sides + 1].isRinging())
    );
  }

  run(phase: Phase, scratch: Signal, frames: Frames): void {
    if (this.#isTurning && phase !== 'absorb') {
      const position = this.#surroundings.clock.position - this.planned.lateness;
      this.#isTurning = this.#bound.advance(position, scratch, frames);
      for (const knob of this.knobs.values())
        this.#isTurning = knob.advance(position, scratch, frames) || this.#isTurning;
    }
    if (this.#isMuted) return;
    try {
      for (const copy of this.copies) if (copy.voice?.isActive !== false) copy.run(phase, scratch, frames);
    } catch (error) {
      this.#mute(messageOf(error));
    }
  }

  release(): void {
    this.#lease.release();
  }

  #mute(cause: string): void {
    const { id, title } = this.planned;
    this.#isMuted = true;
    this.#surroundings.faults.push({ unitId: id, text: `"${title}" was silenced: ${cause}` });
    for (const copy of this.copies) {
      copy.silence();
      copy.reset();
    }
  }
}
