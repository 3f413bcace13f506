import { createBlock } from '#engine/dsp/blocks.ts';
import { LevelMeter } from '#engine/dsp/level-meter.ts';
import type { Block, Frames } from '#engine/quantities.ts';

/** Monitoring holds this many blocks at most, and skips what is older rather than fall behind. */
const MONITOR_BLOCKS = 4;

/** Gets the input's frames from `start` up to `end`, counted from the start of the stream. */
export interface Tap {
  start: Frames;
  end: Frames;
  /** The block is the tap's to keep. */
  take(block: Block): void;
  finish(): void;
}

/**
 * Hands the input out to the meter, the monitor and a tap. The stream is duplex, so a frame of input
 * and the frame of output with the same count belong to the same instant, apart from a fixed latency.
 */
export class DeviceInput {
  readonly meter: LevelMeter;
  isMonitored = false;
  tap: Tap | null = null;
  /** The frames that have come in. */
  frames: Frames = 0;
  readonly #blockFrames: Frames;
  readonly #blocks: Block[];
  #monitored: Frames = 0;

  constructor(channels: number, blockFrames: Frames) {
    this.meter = new LevelMeter(channels);
    this.#blockFrames = blockFrames;
    this.#blocks = Array.from({ length: MONITOR_BLOCKS + 1 }, () => createBlock(channels, blockFrames));
  }

  /** Where the next block of input is to be put, before `advance` is called. */
  get nextBlock(): Block {
    return this.#blockAt(this.frames);
  }

  advance(): void {
    const block = this.nextBlock;
    const first = this.frames;
    this.frames += this.#blockFrames;
    this.meter.add(block, this.#blockFrames);

    const { tap } = this;
    if (!tap) return;
    const [from, to] = [Math.max(tap.start, first), Math.min(tap.end, this.frames)];
    if (to > from) tap.take(block.map((samples) => samples.slice(from - first, to - first)));
    if (this.frames < tap.end) return;
    this.tap = null;
    tap.finish();
  }

  /** Adds the oldest block that has not been heard to the first two channels of `output`. */
  addMonitor(output: Block): void {
    this.#monitored = this.isMonitored
      ? Math.max(this.#monitored, this.frames - MONITOR_BLOCKS * this.#blockFrames)
      : this.frames;
    if (this.#monitored === this.frames) return;
    const block = this.#blockAt(this.#monitored);
    this.#monitored += this.#blockFrames;
    for (let channel = 0; channel < Math.min(2, output.length); channel++) {
      const samples = block[channel % block.length];
      for (let frame = 0; frame < this.#blockFrames; frame++) output[channel][frame] += samples[frame];
    }
  }

  #blockAt(frame: Frames): Block {
    return this.#blocks[(frame / this.#blockFrames) % this.#blocks.length];
  }
}
