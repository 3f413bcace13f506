import { smoothStep } from '#engine/dsp/interpolation.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { Frames } from '#engine/quantities.ts';
import type { Note } from '#engine/units/unit.ts';

/** So that a key that goes down and up between two blocks is still heard. */
const SHORTEST_GATE: Frames = 64;

/** One note, and the slot that it plays in. Every voiced unit has a copy for each slot. */
export class Voice implements Note {
  readonly slot: number;
  /** What its sound is multiplied by where the voices are summed. */
  readonly gain: Signal;
  key = 0;
  velocity = 0;
  isHeld = false;
  isActive = false;
  /** Since its key was last struck. */
  age: Frames = 0;
  #closesGateFirst = false;
  #fadeFrames: Frames = 0;
  #faded: Frames = 0;

  constructor(slot: number, gain: Signal) {
    this.slot = slot;
    this.gain = gain;
  }

  /** Active, and not on its way out. */
  get isSounding(): boolean {
    return this.isActive && this.#fadeFrames === 0;
  }

  get isReleased(): boolean {
    return !this.isHeld && this.age > SHORTEST_GATE;
  }

  get hasFadedOut(): boolean {
    return this.#fadeFrames > 0 && this.#faded >= this.#fadeFrames;
  }

  isGateOpenAt(frame: Frames): boolean {
    const age = this.age + frame;
    return age === 0 ? !this.#closesGateFirst : this.isHeld || age < SHORTEST_GATE;
  }

  /** A voice that still sounds closes its gate for one frame, so that envelopes start again. */
  strike(key: number, velocity: number): void {
    this.#closesGateFirst = this.isActive;
    this.key = key;
    this.velocity = velocity;
    this.isHeld = this.isActive = true;
    this.age = this.#fadeFrames = this.#faded = 0;
    this.gain.hold(1);
  }

  fadeOut(frames: Frames): void {
    this.#fadeFrames ||= frames;
  }

  /** Comes before the units run. */
  prepare(frames: Frames): void {
    if (this.#fadeFrames === 0) return;
    const gains = this.gain.write();
    for (let frame = 0; frame < frames; frame++)
      gains[frame] = 1 - smoothStep(++this.#faded / this.#fadeFrames);
  }
}
