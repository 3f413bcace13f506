import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { createBlock } from '../blocks.ts';
import { LOWEST_PITCH, type PeriodTracker } from './period-tracker.ts';
import { SINC_REACH, sincReader } from './sinc-reader.ts';
import { CHUNK, type Shifter, type Tape } from './tape.ts';

/** Where there is no pitch, jumps take these lengths in turn, so that they make no buzz of their own. */
const UNPITCHED_JUMPS: Seconds[] = [0.011, 0.0173, 0.0089, 0.0141, 0.0197, 0.0127, 0.0079];

export type Periods = Pick<PeriodTracker, 'periodAt' | 'clear' | 'lookAhead'>;

/**
 * Morita and Itakura's pointer interval controlled overlap and add, with its resampling done in the same pass.
 * A head reads at the pitch. Whenever it has drifted half a period from where the speed would have it, it
 * jumps by one period under a crossfade. That is once in p / |pitch - speed| frames.
 */
export class Picola implements Shifter {
  position = 0;
  readonly lookAhead: Frames;
  readonly #sampleRate: Hertz;
  readonly #periods: Periods;
  readonly #leaving: Block;
  #tape!: Tape;
  #head = 0;
  /** How far the head that is fading out lies from the one that is fading in. */
  #jump = 0;
  #faded = 0;
  #fadeFrames = 0;
  #isPitched = true;
  #unpitchedJumps = 0;

  constructor(sampleRate: Hertz, channels: number, periods: Periods) {
    this.#sampleRate = sampleRate;
    this.#periods = periods;
    this.#leaving = createBlock(channels, CHUNK);
    this.lookAhead =
      Math.max(periods.lookAhead, Math.ceil((1.5 * sampleRate) / LOWEST_PITCH)) + 4 * CHUNK + SINC_REACH;
  }

  start(tape: Tape, position: number): void {
    this.#tape = tape;
    this.position = this.#head = position;
    this.#faded = this.#fadeFrames = this.#unpitchedJumps = 0;
    this.#periods.clear();
  }

  render(target: Block, frames: Frames, pitch: number, speed: number): void {
    for (let at = 0; at < frames;) {
      const left =
        this.#faded < this.#fadeFrames ? this.#fadeFrames - this.#faded : this.#jumpIfDue(pitch, speed);
      const count = Math.min(frames - at, left);
      sincReader().read(this.#tape, this.#head, pitch, target, at, count);
      if (this.#faded < this.#fadeFrames) this.#crossfade(target, at, count, pitch);
      this.#head += count * pitch;
      this.position += count * speed;
      at += count;
    }
  }

  /** Returns the frames until there is something to do again. */
  #jumpIfDue(pitch: number, speed: number): Frames {
    const drift = pitch - speed;
    if (drift === 0) return Infinity;
    const pitched = this.#periods.periodAt(this.#tape, this.position);
    const period =
      pitched || UNPITCHED_JUMPS[this.#unpitchedJumps % UNPITCHED_JUMPS.length] * this.#sampleRate;
    const way = Math.sign(drift);
    const room = period / 2 - way * (this.#head - this.position);
    if (room > 0) return Math.ceil(room / Math.abs(drift));
    // A jump back from near the start would land before the sound, and play its attack again.
    if (this.#head - way * period < 0) return Math.ceil((period - this.#head) / pitch);

    this.#isPitched = pitched > 0;
    this.#unpitchedJumps += Number(!this.#isPitched);
    this.#jump = way * period;
    this.#head -= this.#jump;
    this.#faded = 0;
    return (this.#fadeFrames = Math.max(1, Math.floor(period / Math.max(pitch, Math.abs(drift)))));
  }

  /** Two periods are alike and add by amplitude. Two pieces of noise add by power. */
  #crossfade(target: Block, at: Frames, frames: Frames, pitch: number): void {
    sincReader().read(this.#tape, this.#head + this.#jump, pitch, this.#leaving, 0, frames);
    for (let channel = 0; channel < this.#tape.channels; channel++) {
      const samples = target[channel];
      const leaving = this.#leaving[channel];
      for (let frame = 0; frame < frames; frame++) {
        const share = (this.#faded + frame + 0.5) / this.#fadeFrames;
        const blend = leaving[frame] + share * (samples[at + frame] - leaving[frame]);
        samples[at + frame] = this.#isPitched ? blend : blend / Math.sqrt(1 - 2 * share * (1 - share));
      }
    }
    this.#faded += frames;
  }
}
