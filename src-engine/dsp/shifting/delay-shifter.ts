import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { createBlock } from '../blocks.ts';
import { smoothStep } from '../interpolation.ts';
import { SINC_REACH, sincReader } from './sinc-reader.ts';
import { SpliceFinder } from './splice-finder.ts';
import { CHUNK, type Shifter, type Tape } from './tape.ts';

const SWEEP: Seconds = 0.036;
const TAPS = 3;

/**
 * Three taps whose delays follow a sawtooth, a third of a cycle apart. Each is heard for the middle two
 * thirds of its sweep, so that it jumps back in silence, and with no shift just one is heard.
 * A tap comes back in phase with the loudest one. Otherwise a low note would be up to a tone out of tune.
 */
export class DelayShifter implements Shifter {
  position = 0;
  readonly lookAhead: Frames;
  readonly #sweep: Frames;
  readonly #tapped: Block;
  readonly #splices: SpliceFinder;
  /** What keeps each tap in phase. It is null while the tap is silent. */
  readonly #nudges: (number | null)[] = Array.from({ length: TAPS }, () => null);
  #tape!: Tape;
  /** Of the first tap, from 0 to 1. At a half it is in time. */
  #phase = 0.5;

  constructor(sampleRate: Hertz, channels: number) {
    this.#sweep = SWEEP * sampleRate;
    this.#tapped = createBlock(channels, CHUNK);
    this.#splices = new SpliceFinder(sampleRate, channels);
    this.lookAhead = Math.ceil(this.#sweep / TAPS) + this.#splices.reach + SINC_REACH;
  }

  start(tape: Tape, position: number): void {
    this.#tape = tape;
    this.position = position;
    this.#phase = 0.5;
    this.#nudges.fill(null)[0] = 0;
  }

  render(target: Block, frames: Frames, pitch: number, speed: number): void {
    const turn = (pitch - speed) / this.#sweep;
    for (const samples of target) samples.fill(0, 0, frames);
    for (let tap = 0; tap < TAPS; tap++) {
      const offset = this.#offsetOf(tap);
      if (TAPS * Math.min(Math.abs(offset), Math.abs(offset + frames * turn)) >= 1) {
        this.#nudges[tap] = null;
        continue;
      }
      this.#nudges[tap] ??= this.#splices.nudge(
        this.#tape,
        this.#headOf(this.#loudestTap()),
        this.#headOf(tap),
      );
      sincReader().read(this.#tape, this.#headOf(tap), pitch, this.#tapped, 0, frames);
      for (let channel = 0; channel < this.#tape.channels; channel++) {
        const samples = target[channel];
        const tapped = this.#tapped[channel];
        for (let frame = 0; frame < frames; frame++)
          samples[frame] += tapped[frame] * smoothStep(1 - TAPS * Math.abs(offset + frame * turn));
      }
    }
    this.#phase = (((this.#phase + frames * turn) % 1) + 1) % 1;
    this.position += frames * speed;
  }

  /** From the middle of the sweep, in sweeps. */
  #offsetOf(tap: number): number {
    return ((this.#phase + tap / TAPS) % 1) - 0.5;
  }

  #headOf(tap: number): number {
    return this.position + this.#offsetOf(tap) * this.#sweep + (this.#nudges[tap] ?? 0);
  }

  #loudestTap(): number {
    return Math.round(TAPS * (1.5 - this.#phase)) % TAPS;
  }
}
