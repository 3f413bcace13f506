import type { SignalLease } from '#engine/dsp/signal-pool.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { MAX_VOICES } from '#engine/units/controls/note.ts';
import { Voice } from './voice.ts';

/** Stolen voices fade out in these, so that the notes that took their place need not wait. */
const SPARE_SLOTS = 4;
const FADE: Seconds = 0.005;

interface Struck {
  key: number;
  velocity: number;
}

/** What the voices ask of the units that play them. */
export interface VoicedUnits {
  reset(slot: number): void;
  isRinging(slot: number): boolean;
}

export function slotsFor(voices: number): number {
  return voices === 0 ? 0 : voices + SPARE_SLOTS;
}

/** Gives notes to voices. Past the limit it takes the oldest released voice, or else the oldest. */
export class Voices {
  readonly all: Voice[];
  readonly #units: VoicedUnits;
  readonly #fadeFrames: Frames;
  #limit = 0;
  /** As many as it has ever had room for. Effects have none, and would otherwise pass over them all in each block. */
  #inUse: Voice[] = [];
  /** The keys that are down, with the newest last. A single voice returns to them. */
  #held: Struck[] = [];
  /** Notes that found every slot fading out. */
  #waiting: Struck[] = [];

  constructor(sampleRate: Hertz, lease: SignalLease, units: VoicedUnits) {
    this.all = Array.from({ length: slotsFor(MAX_VOICES) }, (_, slot) => new Voice(slot, lease.take()));
    this.#units = units;
    this.#fadeFrames = Math.ceil(FADE * sampleRate);
  }

  get newest(): Voice | undefined {
    let newest: Voice | undefined;
    for (const voice of this.all) if (voice.isSounding && !(newest && newest.age < voice.age)) newest = voice;
    return newest;
  }

  get limit(): number {
    return this.#limit;
  }

  setLimit(limit: number): void {
    this.#limit = limit;
    if (slotsFor(limit) > this.#inUse.length) this.#inUse = this.all.slice(0, slotsFor(limit));
    for (const voice of this.all.slice(slotsFor(limit))) if (voice.isActive) voice.fadeOut(this.#fadeFrames);
  }

  noteOn(key: number, velocity: number): void {
    if (this.#limit === 0) return;
    const isLegato = this.#held.length > 0;
    this.#held = [...this.#held.filter((held) => held.key !== key), { key, velocity }];
    const single = this.#limit === 1 ? this.newest : undefined;
    if (single && isLegato && single.isHeld) single.key = key;
    else if (single) single.strike(key, velocity);
    else this.#start({ key, velocity });
  }

  noteOff(key: number): void {
    this.#held = this.#held.filter((held) => held.key !== key);
    this.#waiting = this.#waiting.filter((waiting) => waiting.key !== key);
    const stillHeld = this.#limit === 1 ? this.#held.at(-1) : undefined;
    for (const voice of this.all) {
      if (!voice.isHeld || voice.key !== key) continue;
      if (stillHeld) voice.key = stillHeld.key;
      else voice.isHeld = false;
    }
  }

  /** With a fade, unless it is to be as if it had never played. */
  silence(fades: boolean): void {
    this.#held = [];
    this.#waiting = [];
    for (const voice of this.all) {
      if (voice.isActive && fades) voice.fadeOut(this.#fadeFrames);
      else voice.isActive = voice.isHeld = false;
    }
  }

  prepare(frames: Frames): void {
    for (const voice of this.#inUse) if (voice.isActive) voice.prepare(frames);
  }

  advance(frames: Frames): void {
    for (const voice of this.#inUse) voice.age += frames;
  }

  /** Ends the voices that are over. It is called on a fixed grid, so that block sizes do not matter. */
  sweep(): void {
    for (const voice of this.#inUse) {
      if (!voice.isActive) continue;
      if (voice.hasFadedOut) voice.isActive = voice.isHeld = false;
      else if (voice.isReleased && !this.#units.isRinging(voice.slot)) voice.fadeOut(this.#fadeFrames);
    }
    if (this.#waiting.length > 0) for (const struck of this.#waiting.splice(0)) this.#start(struck);
  }

  #start(struck: Struck): void {
    const free = this.all.find(({ slot, isActive }) => !isActive && slot < slotsFor(this.#limit));
    if (!free) {
      if (this.#limit > 0) this.#waiting.push(struck);
      return;
    }
    for (const voice of this.all) if (voice.key === struck.key) voice.isHeld = false;
    const sounding = this.all.filter(({ isSounding }) => isSounding);
    sounding.sort((a, b) => Number(b.isHeld) - Number(a.isHeld) || a.age - b.age);
    for (const stolen of sounding.slice(this.#limit - 1)) stolen.fadeOut(this.#fadeFrames);
    free.strike(struck.key, struck.velocity);
    this.#units.reset(free.slot);
  }
}
