import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { createBlock } from '../blocks.ts';
import { vertexOf } from '../interpolation.ts';
import type { Tape } from './tape.ts';

/** Either way. That spans a period of 83 Hz, and a lower note cannot always be brought into phase. */
const REACH: Seconds = 0.006;
const COMPARED: Seconds = 0.012;
/** The first search takes every so many frames. */
const STRIDE = 4;
/** What a match at the end of the reach loses, so that the nearest of equal ones is taken. */
const COST_OF_REACH = 0.1;

/** Finds where a second read head is in phase with a first. It compares what lies behind them. */
export class SpliceFinder {
  readonly reach: Frames;
  readonly #compared: Frames;
  readonly #heard: Block;
  readonly #around: Block;
  #channels = 0;

  constructor(sampleRate: Hertz, channels: number) {
    this.reach = Math.ceil(REACH * sampleRate);
    this.#compared = Math.ceil(COMPARED * sampleRate);
    this.#heard = createBlock(channels, this.#compared);
    this.#around = createBlock(channels, this.#compared + 2 * this.reach);
  }

  /** What to add to `wanted` so that the tape goes on from there as it does from `heard`. */
  nudge(tape: Tape, heard: number, wanted: number): number {
    const reach = this.reach;
    const compared = this.#compared;
    this.#channels = tape.channels;
    for (let channel = 0; channel < tape.channels; channel++) {
      tape.copy(channel, Math.floor(heard) - compared, this.#heard[channel], compared);
      tape.copy(channel, Math.floor(wanted) - compared - reach, this.#around[channel], compared + 2 * reach);
    }
    const rough = this.#bestOffset(0, reach - STRIDE - 1, STRIDE);
    const offset = this.#bestOffset(rough, STRIDE, 1);
    const before = this.#likeness(offset - 1, 1);
    const at = this.#likeness(offset, 1);
    const after = this.#likeness(offset + 1, 1);
    const between = at > before && at > after ? vertexOf(before, at, after) : 0;
    return offset + between + (heard - Math.floor(heard)) - (wanted - Math.floor(wanted));
  }

  #bestOffset(centre: Frames, radius: Frames, stride: Frames): Frames {
    const cost = stride > 1 ? COST_OF_REACH / radius : 0;
    let best = centre;
    let bestScore = 0;
    for (let offset = centre - radius; offset <= centre + radius; offset += stride) {
      const score = this.#likeness(offset, stride) * (1 - cost * Math.abs(offset));
      if (score > bestScore) {
        best = offset;
        bestScore = score;
      }
    }
    return best;
  }

  /** The correlation, with the level of the piece that is tried taken out. */
  #likeness(offset: Frames, stride: Frames): number {
    const first = this.reach + offset;
    let product = 0;
    let energy = Number.MIN_VALUE;
    for (let channel = 0; channel < this.#channels; channel++) {
      const heard = this.#heard[channel];
      const around = this.#around[channel];
      for (let frame = 0; frame < heard.length; frame += stride) {
        const sample = around[first + frame];
        product += heard[frame] * sample;
        energy += sample * sample;
      }
    }
    return product / Math.sqrt(energy);
  }
}
