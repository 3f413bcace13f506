import type { Block, Frames } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { copyFrames, createBlock } from '../blocks.ts';
import { powerOfTwoAtLeast } from '../real-fft.ts';

/** Sound that a pitch shifter reads at its own pace. */
export interface Tape {
  readonly channels: number;
  /** Fills the first `frames` of `target` from any whole frame on, with zeros where there is no sound. */
  copy(channel: number, start: Frames, target: Float32Array, frames: Frames): void;
}

/** Something that plays a tape at one pitch and another speed. */
export interface Shifter {
  /** Where on the tape the next frame of output belongs. */
  readonly position: number;
  /** The most that it reads ahead of that, at a speed of 1. */
  readonly lookAhead: Frames;
  start(tape: Tape, position: number): void;
  /** At most `CHUNK` frames. `pitch` and `speed` are in frames of the tape for each frame of output. */
  render(target: Block, frames: Frames, pitch: number, speed: number): void;
}

/** Shifters work in pieces of this length, and their pitch is steady within one. */
export const CHUNK: Frames = 64;

/** The newest stretch of a stream. */
export class RingTape implements Tape {
  readonly channels: number;
  end: Frames = 0;
  readonly #rings: Block;
  readonly #mask: number;

  constructor(channels: number, frames: Frames) {
    this.channels = channels;
    this.#rings = createBlock(channels, powerOfTwoAtLeast(frames));
    this.#mask = powerOfTwoAtLeast(frames) - 1;
  }

  append(block: Block, frames: Frames): void {
    const at = this.end & this.#mask;
    const straight = Math.min(frames, this.#mask + 1 - at);
    for (let channel = 0; channel < this.channels; channel++) {
      const samples = block[Math.min(channel, block.length - 1)];
      copyFrames(samples, 0, this.#rings[channel], at, straight);
      copyFrames(samples, straight, this.#rings[channel], 0, frames - straight);
    }
    this.end += frames;
  }

  copy(channel: number, start: Frames, target: Float32Array, frames: Frames): void {
    const ring = this.#rings[channel];
    const mask = this.#mask;
    const first = Math.min(frames, Math.max(0, -start, this.end - mask - 1 - start));
    const last = Math.max(first, Math.min(frames, this.end - start));
    const at = (start + first) & mask;
    const straight = Math.min(last - first, mask + 1 - at);
    if (first > 0) target.fill(0, 0, first);
    copyFrames(ring, at, target, first, straight);
    copyFrames(ring, 0, target, first + straight, last - first - straight);
    if (last < frames) target.fill(0, last, frames);
  }

  clear(): void {
    this.end = 0;
  }
}

const PIECE: Frames = 16_384;

/** Audio on the disk, for a reader that moves forwards and never looks back further than `memory`. */
export function tapeOf(audio: Audio, memory: Frames): Tape {
  const [ring, piece] = [
    new RingTape(audio.channels, memory + 2 * PIECE),
    createBlock(audio.channels, PIECE),
  ];
  return {
    channels: audio.channels,
    copy(channel, start, target, frames) {
      while (ring.end < start + frames) {
        audio.read(ring.end, piece, PIECE);
        ring.append(piece, PIECE);
      }
      ring.copy(channel, start, target, frames);
    },
  };
}
