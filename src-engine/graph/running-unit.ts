import type { BeatClock } from '#engine/dsp/beat-clock.ts';
import { SMOOTHING_SECONDS } from '#engine/dsp/glide.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import { SignalLease } from '#engine/dsp/signal-pool.ts';
import { messageOf } from '#engine/errors.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import type { Controls } from '#engine/units/unit.ts';
import { Knob } from './knob.ts';
import type { PlannedUnit } from './plan.ts';
import { isKnob, knobsOf } from './ports.ts';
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
}

function seedOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

function areEqual(a: PlainValue, b: PlainValue): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === b) return a === b;
  return a.length === b.length && a.every((point, index) => point === b[index]);
}

/** A unit of a running graph: its knobs, and a copy for each voice and side. It lasts as long as its settings. */
export class RunningUnit {
  planned: PlannedUnit;
  readonly copies: UnitCopy[] = [];
  readonly knobs = new Map<string, Knob>();
  readonly #slots: number;
  readonly #surroundings: Surroundings;
  readonly #lease = new SignalLease();
  readonly #bound: Knob;
  #isTurning = false;
  #isMuted = false;

  constructor(planned: PlannedUnit, slots: number, bound: number, surroundings: Surroundings) {
    const { id, unit, values, isVoiced, sides } = planned;
    const { sampleRate, clock, controls, voices } = surroundings;
    this.planned = planned;
    this.#slots = isVoiced ? slots : 0;
    this.#surroundings = surroundings;
    for (const [key] of knobsOf(unit))
      this.knobs.set(key, new Knob(this.#lease.take(), values[key] as number));
    this.#bound = new Knob(this.#lease.take(), bound);

    let shared: unknown;
    const once = <Shared>(make: () => Shared): Shared => (shared ??= make()) as Shared;
    for (const voice of isVoiced ? voices.slice(0, slots) : [null]) {
      for (let side = 0; side < sides; side++) {
        const seed = seedOf(`${id} ${voice?.slot} ${side}`);
        const setup = {
          sampleRate,
          settings: values,
          clock,
          controls,
          seed,
          bound: this.#bound.signal,
          once,
        };
        this.copies.push(new UnitCopy(unit, setup, this.#lease, voice, side));
      }
    }
  }

  /** Whether it can become the planned unit by turning knobs. */
  suits({ unit, values, sides, isVoiced }: PlannedUnit, slots: number): boolean {
    const own = this.planned;
    return (
      unit === own.unit &&
      sides === own.sides &&
      (isVoiced ? slots : 0) === this.#slots &&
      Object.entries(unit.parameters).every(
        ([key, parameter]) => isKnob(parameter) || areEqual(values[key], own.values[key]),
      )
    );
  }

  /** A unit that was muted gets another chance when one is turned. */
  turnKnobs(planned: PlannedUnit, bound: number): void {
    const frames = SMOOTHING_SECONDS * this.#surroundings.sampleRate;
    this.planned = planned;
    let hasTurned = false;
    for (const [key, knob] of this.knobs)
      hasTurned = knob.turnTo(planned.values[key] as number, frames) || hasTurned;
    // A bound of zero would blow up what is left of a cable that is fading out.
    if (bound > 0) hasTurned = this.#bound.turnTo(bound, frames) || hasTurned;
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
    const { sides, isVoiced } = this.planned;
    const first = isVoiced ? voice!.slot * sides : 0;
    return this.copies.slice(first, first + sides).flatMap(({ outputs }) => outputs[output]);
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
      this.#isTurning = this.#bound.advance(frames);
      for (const knob of this.knobs.values()) this.#isTurning = knob.advance(frames) || this.#isTurning;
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
