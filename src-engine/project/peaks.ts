import type { Frames } from '#engine/quantities.ts';

/** A bin sums up a stretch of samples in three floats: minimum, maximum and mean square. */
export const BIN_FLOATS = 3;

/** The levels of the pyramid that are stored, in frames per bin. Together they add 1.2% to a source. */
export const STORED_BIN_FRAMES: readonly Frames[] = [256, 16_384];

/** A tile is this many bins of one level. A tile at level n has 4ⁿ frames in each bin. */
export const TILE_BINS = 1024;
export const MAX_TILE_LEVEL = 11;

export function binFramesAt(level: number): Frames {
  return 4 ** level;
}

/** The coarsest level that still has a bin for every pixel. */
export function levelFor(framesPerPixel: number): number {
  return Math.max(0, Math.min(MAX_TILE_LEVEL, Math.floor(Math.log2(framesPerPixel) / 2)));
}

/** The last bin may cover fewer samples than the others. */
export function binsOfSamples(samples: Float32Array, binFrames: Frames): Float32Array {
  const bins = new Float32Array(Math.ceil(samples.length / binFrames) * BIN_FLOATS);
  for (let start = 0, at = 0; start < samples.length; start += binFrames, at += BIN_FLOATS) {
    const end = Math.min(start + binFrames, samples.length);
    let min = Infinity;
    let max = -Infinity;
    let energy = 0;
    for (let frame = start; frame < end; frame++) {
      const sample = samples[frame];
      if (sample < min) min = sample;
      if (sample > max) max = sample;
      energy += sample * sample;
    }
    bins[at] = min;
    bins[at + 1] = max;
    bins[at + 2] = energy / (end - start);
  }
  return bins;
}

/** Makes one bin of every `factor`. A short last bin counts as much as a whole one in the mean. */
export function mergeBins(fine: Float32Array, factor: number): Float32Array {
  const stride = factor * BIN_FLOATS;
  const bins = new Float32Array(Math.ceil(fine.length / stride) * BIN_FLOATS);
  for (let start = 0, at = 0; start < fine.length; start += stride, at += BIN_FLOATS) {
    const end = Math.min(start + stride, fine.length);
    let min = Infinity;
    let max = -Infinity;
    let energy = 0;
    for (let index = start; index < end; index += BIN_FLOATS) {
      if (fine[index] < min) min = fine[index];
      if (fine[index + 1] > max) max = fine[index + 1];
      energy += fine[index + 2];
    }
    bins[at] = min;
    bins[at + 1] = max;
    bins[at + 2] = (energy * BIN_FLOATS) / (end - start);
  }
  return bins;
}

/** Builds the stored levels from samples as they arrive, in blocks of any size. */
export class PyramidBuilder {
  readonly #emit: (level: number, bins: Float32Array) => void;
  /** One bin of the coarsest level, so that only the very last bins of a source are ever short. */
  readonly #pending = new Float32Array(STORED_BIN_FRAMES[STORED_BIN_FRAMES.length - 1]);
  #pendingFrames: Frames = 0;

  constructor(emit: (level: number, bins: Float32Array) => void) {
    this.#emit = emit;
  }

  add(samples: Float32Array): void {
    for (let start = 0; start < samples.length;) {
      const part = samples.subarray(start, start + this.#pending.length - this.#pendingFrames);
      this.#pending.set(part, this.#pendingFrames);
      this.#pendingFrames += part.length;
      start += part.length;
      if (this.#pendingFrames === this.#pending.length) this.flush();
    }
  }

  /** Call once, after the last samples. */
  flush(): void {
    const [finest] = STORED_BIN_FRAMES;
    const fine = binsOfSamples(this.#pending.subarray(0, this.#pendingFrames), finest);
    STORED_BIN_FRAMES.forEach((binFrames, level) => this.#emit(level, mergeBins(fine, binFrames / finest)));
    this.#pendingFrames = 0;
  }
}
