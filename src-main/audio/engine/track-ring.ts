import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { SharedRun } from './shared-run.ts';

const HEADER_BYTES = 16;
const MIN_RING_FRAMES: Frames = 65_536;

/** What crosses between threads. */
export interface RingMemory {
  buffer: SharedArrayBuffer;
  channels: number;
}

/** A power of two that holds at least a second, which is how long the disk may stall. */
export function ringFramesAt(sampleRate: Hertz): Frames {
  return Math.max(MIN_RING_FRAMES, 2 ** Math.ceil(Math.log2(sampleRate)));
}

export function allocateRing(channels: number, sampleRate: Hertz): RingMemory {
  const bytes = HEADER_BYTES + channels * ringFramesAt(sampleRate) * Float32Array.BYTES_PER_ELEMENT;
  return { buffer: new SharedArrayBuffer(bytes), channels };
}

/**
 * One track's coming samples, addressed by run. After an edit the writer overwrites them where they
 * lie, so the reader finds either the old sound or the new, and never a gap.
 */
export class TrackRing {
  /** Every frame before this run can be read. */
  readonly filled: SharedRun;
  readonly #channels: Float32Array[];
  readonly #mask: number;

  constructor({ buffer, channels }: RingMemory) {
    const all = new Float32Array(buffer, HEADER_BYTES);
    const frames = all.length / channels;
    this.filled = new SharedRun(buffer);
    this.#channels = Array.from({ length: channels }, (_, index) =>
      all.subarray(index * frames, (index + 1) * frames),
    );
    this.#mask = frames - 1;
  }

  /** The first `blendFrames` fade from what the ring held, which changes nothing if the two agree. */
  write(run: Frames, block: Block, frames: Frames, blendFrames: Frames): void {
    const mask = this.#mask;
    const start = run & mask;
    this.#channels.forEach((ring, channel) => {
      const samples = block[channel];
      let frame = 0;
      for (; frame < Math.min(blendFrames, frames); frame++) {
        const at = (start + frame) & mask;
        ring[at] += ((samples[frame] - ring[at]) * (frame + 1)) / blendFrames;
      }
      for (; frame < frames; frame++) ring[(start + frame) & mask] = samples[frame];
    });
  }

  read(run: Frames, target: Block, frames: Frames): void {
    const mask = this.#mask;
    const start = run & mask;
    for (let channel = 0; channel < this.#channels.length; channel++) {
      const ring = this.#channels[channel];
      const samples = target[channel];
      for (let frame = 0; frame < frames; frame++) samples[frame] = ring[(start + frame) & mask];
    }
  }
}
