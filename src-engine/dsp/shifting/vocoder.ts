import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { createBlock } from '../blocks.ts';
import { powerOfTwoAtLeast } from '../real-fft.ts';
import { FormantKeeper } from './formants.ts';
import { PhaseLocker } from './phase-locker.ts';
import { SINC_REACH } from './sinc-reader.ts';
import { CHUNK, type Shifter, type Tape } from './tape.ts';
import { TransposedTape } from './transposed-tape.ts';

/** It tells partials 45 Hz apart. It is this long in the slower of the input's and the output's time. */
const WINDOW: Seconds = 0.085;
const OVERLAP = 4;
/** A sampler may ask for more, and then gets a window that is longer in the input's time. */
const MOST_SHORTENING = 4;
/** Of the transposed sound, in windows. Slow playback of a low pitch looks this far ahead for attacks. */
const MEMORY = 16;

/**
 * A phase vocoder. The tape is resampled to the pitch, and that is stretched to the speed. Frames that hold an
 * attack are not stretched, and the others keep clear of it, so that it comes once, sharp and on time.
 */
export class Vocoder implements Shifter {
  position = 0;
  readonly lookAhead: Frames;
  readonly #longest: Frames;
  readonly #transposed: TransposedTape;
  readonly #locker: PhaseLocker;
  readonly #formants: { keeper: FormantKeeper; gains: Float64Array } | null;
  readonly #window: Float32Array;
  readonly #squaredWindow: Float32Array;
  /** Rings of the output, and of the sum of the windows by which it is to be divided. */
  readonly #sums: Block;
  readonly #weights: Float32Array;
  #channels = 0;
  #length: Frames = 0;
  #played: Frames = 0;
  /** Of the last frame: its centre in the output, and in the transposed sound. */
  #centre: Frames = NaN;
  #source: Frames = NaN;
  #holdsAttack = false;

  constructor(sampleRate: Hertz, channels: number, keepsFormants = false) {
    this.#longest = lengthNear(WINDOW * sampleRate);
    const size = powerOfTwoAtLeast(this.#longest);
    this.lookAhead = this.#longest + 12 * CHUNK + SINC_REACH;
    this.#transposed = new TransposedTape(sampleRate, channels, MEMORY * size, this.#longest / 2);
    this.#locker = new PhaseLocker(size, channels);
    this.#formants = keepsFormants
      ? { keeper: new FormantKeeper(sampleRate), gains: new Float64Array(size / 2 + 1) }
      : null;
    [this.#window, this.#squaredWindow] = createBlock(2, size);
    this.#sums = createBlock(channels, 2 * size);
    this.#weights = new Float32Array(2 * size);
  }

  start(tape: Tape, position: number): void {
    this.#transposed.start(tape, position);
    this.#locker.clear();
    for (const sums of this.#sums) sums.fill(0);
    this.#weights.fill(0);
    this.position = position;
    this.#channels = tape.channels;
    this.#played = 0;
    this.#centre = NaN;
    this.#source = NaN;
  }

  render(target: Block, frames: Frames, pitch: number, speed: number): void {
    this.#transposed.pitch = pitch;
    const length = lengthNear(this.#longest / Math.min(MOST_SHORTENING, Math.max(1, pitch / speed)));
    const hop = length / OVERLAP;
    if (Number.isNaN(this.#centre)) this.#centre = -length / 2;
    while (this.#centre + hop - length / 2 < this.#played + frames) this.#addFrame(length, pitch, speed);

    const at = this.#played & (this.#weights.length - 1);
    for (let channel = 0; channel < this.#channels; channel++)
      drain(this.#sums[channel], this.#weights, at, target[channel], frames);
    for (let frame = 0; frame < frames; frame++) this.#weights[(at + frame) & (this.#weights.length - 1)] = 0;
    this.#played += frames;
    this.position += frames * speed;
  }

  #addFrame(length: Frames, pitch: number, speed: number): void {
    const window = this.#window;
    const locker = this.#locker;
    const formants = this.#formants;
    const hop = length / OVERLAP;
    const margin = (window.length - length) / 2;
    for (let frame = 0; length !== this.#length && frame < window.length; frame++) {
      const isInside = frame >= margin && frame < margin + length;
      window[frame] = isInside ? Math.sin((Math.PI * (frame - margin)) / length) ** 2 : 0;
      this.#squaredWindow[frame] = window[frame] ** 2;
    }
    this.#length = length;
    this.#centre += hop;
    const source = Math.round(
      this.#sourceFor(this.position + (this.#centre - this.#played) * speed, length / 2, speed),
    );
    this.#transposed.extendTo(source + length / 2);
    locker.analyze(
      this.#transposed.sound,
      this.#channels,
      source,
      hop,
      window,
      length,
      source - hop !== this.#source,
    );
    locker.lock(this.#holdsAttack);
    formants?.keeper.gainsFor(locker.powers, pitch / speed, formants.gains);
    this.#source = source;

    const start = this.#centre - length / 2;
    const first = Math.max(0, this.#played - start);
    const at = (start + first) & (this.#weights.length - 1);
    addToRing(this.#weights, at, this.#squaredWindow, (margin + first) | 0, (length - first) | 0);
    for (let channel = 0; channel < this.#channels; channel++) {
      const samples = locker.synthesize(channel, formants && formants.gains);
      addToRing(this.#sums[channel], at, samples, (margin + first) | 0, (length - first) | 0);
    }
  }

  /** Where in the transposed sound to centre the frame that belongs at a place on the tape. */
  #sourceFor(position: number, half: Frames, speed: number): number {
    const transposed = this.#transposed;
    const even = transposed.frameAt(position);
    transposed.extendTo(even + half);
    transposed.extendToOrigin(position + half * speed);

    let nearest = NaN;
    let distance = Infinity;
    for (const attack of transposed.attacks) {
      if (attack < transposed.sound.end - (MEMORY - 1) * this.#longest) continue;
      const passed = (position - transposed.originOf(attack)) / speed;
      if (Math.abs(passed) < Math.abs(distance)) {
        nearest = attack;
        distance = passed;
      }
    }
    this.#holdsAttack = Math.abs(distance) < half;
    if (this.#holdsAttack) return nearest + distance;
    return Math.abs(even - nearest) < half ? nearest + Math.sign(distance) * half : even;
  }
}

function lengthNear(frames: number): Frames {
  return 2 * OVERLAP * Math.max(4, Math.round(frames / (2 * OVERLAP)));
}

function addToRing(ring: Float32Array, at: Frames, source: Float32Array, from: Frames, frames: Frames): void {
  const mask = ring.length - 1;
  for (let frame = 0; frame < frames; frame++) ring[(at + frame) & mask] += source[from + frame];
}

function drain(
  sums: Float32Array,
  weights: Float32Array,
  at: Frames,
  target: Float32Array,
  frames: Frames,
): void {
  const mask = sums.length - 1;
  for (let frame = 0; frame < frames; frame++) {
    const place = (at + frame) & mask;
    target[frame] = sums[place] / (weights[place] > 0.1 ? weights[place] : 0.1);
    sums[place] = 0;
  }
}
