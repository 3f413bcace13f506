import type { Block, Frames } from '#engine/quantities.ts';

export function createBlock(channels: number, frames: Frames): Block {
  return Array.from({ length: channels }, () => new Float32Array(frames));
}

/** A view of the same memory. */
export function sliceBlock(block: Block, start: Frames, end: Frames): Block {
  return block.map((samples) => samples.subarray(start, end));
}

export function peakOf(samples: Float32Array, frames: Frames = samples.length): number {
  let peak = 0;
  for (let frame = 0; frame < frames; frame++) {
    const size = Math.abs(samples[frame]);
    if (size > peak) peak = size;
  }
  return peak;
}
