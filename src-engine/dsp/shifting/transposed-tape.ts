import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { createBlock } from '../blocks.ts';
import { sincReader } from './sinc-reader.ts';
import { CHUNK, RingTape, type Tape } from './tape.ts';

/** An attack is this much stronger than all of the recent past, which outlasts a cycle of the lowest note. */
const ATTACK_RATIO = 4;
const RECENT: Seconds = 0.04;
const QUIETEST = 1e-7 * CHUNK;
/** The weight of the treble, which shows a hit over a louder bass. */
const EMPHASIS = 400;
const ATTACKS_KEPT = 16;

/** A tape resampled to its new pitch as far as is asked for, with where each part came from and its attacks. */
export class TransposedTape {
  readonly sound: RingTape;
  /** The newest is last. */
  readonly attacks = new Float64Array(ATTACKS_KEPT);
  pitch = 1;
  readonly #chunk: Block;
  /** For each chunk in the ring. */
  readonly #origins: Float64Array;
  readonly #energies: Float64Array;
  readonly #recentChunks: number;
  readonly #leastGap: Frames;
  #tape!: Tape;
  #head = 0;

  /** Of two attacks that are closer than `leastGap`, the first counts. */
  constructor(sampleRate: Hertz, channels: number, frames: Frames, leastGap: Frames) {
    this.sound = new RingTape(channels, frames);
    this.#chunk = createBlock(channels, CHUNK);
    this.#origins = new Float64Array(Math.ceil(frames / CHUNK));
    this.#recentChunks = Math.ceil((RECENT * sampleRate) / CHUNK);
    this.#energies = new Float64Array(this.#recentChunks);
    this.#leastGap = leastGap;
  }

  start(tape: Tape, position: number): void {
    this.#tape = tape;
    this.#head = position;
    this.sound.clear();
    this.attacks.fill(-Infinity);
    this.#energies.fill(0);
  }

  extendTo(end: Frames): void {
    while (this.sound.end < end) this.#extend();
  }

  extendToOrigin(position: number): void {
    while (this.#head <= position) this.#extend();
  }

  /** The place on the original tape of a frame. Before its start, it is as if it had the present pitch. */
  originOf(frame: number): number {
    const chunk = Math.min(Math.max(0, Math.floor(frame / CHUNK)), this.sound.end / CHUNK - 1);
    const from = this.#originOfChunk(chunk);
    const to = this.#originOfChunk(chunk + 1);
    return from + ((to - from) * (frame - chunk * CHUNK)) / CHUNK;
  }

  /** Undoes `originOf`. */
  frameAt(position: number): number {
    this.extendToOrigin(position);
    let chunk = this.sound.end / CHUNK - 1;
    const oldest = Math.max(0, chunk + 1 - this.#origins.length);
    while (chunk > oldest && this.#originOfChunk(chunk) > position) chunk--;
    const from = this.#originOfChunk(chunk);
    const to = this.#originOfChunk(chunk + 1);
    return CHUNK * (chunk + (position - from) / (to - from));
  }

  #originOfChunk(chunk: number): number {
    return chunk * CHUNK === this.sound.end ? this.#head : this.#origins[chunk % this.#origins.length];
  }

  #extend(): void {
    const start = this.sound.end;
    sincReader().read(this.#tape, this.#head, this.pitch, this.#chunk, 0, CHUNK);
    this.sound.append(this.#chunk, CHUNK);
    this.#origins[(start / CHUNK) % this.#origins.length] = this.#head;
    this.#head += CHUNK * this.pitch;

    let energy = 0;

    for (let channel = 0; channel < this.#tape.channels; channel++) {
      const samples = this.#chunk[channel];
      for (let frame = 1; frame < CHUNK; frame++)
        energy += samples[frame] ** 2 + EMPHASIS * (samples[frame] - samples[frame - 1]) ** 2;
    }
    // The chunk before is left out, since an attack may have begun at its very end.
    const slot = (start / CHUNK) % this.#recentChunks;
    const before = (start / CHUNK + this.#recentChunks - 1) % this.#recentChunks;
    let recent = 0;
    for (let index = 0; index < this.#recentChunks; index++)
      if (index !== before) recent = Math.max(recent, this.#energies[index]);
    this.#energies[slot] = energy;
    const isAttack = energy >= ATTACK_RATIO * Math.max(recent, QUIETEST);
    if (!isAttack || start - this.attacks[ATTACKS_KEPT - 1] < this.#leastGap) return;
    this.attacks.copyWithin(0, 1);
    this.attacks[ATTACKS_KEPT - 1] = start;
  }
}
