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

/** Adds each channel of `source` to the same one of `target`. */
export function addBlock(source: Block, target: Block, frames: Frames): void {
  for (let channel = 0; channel < Math.min(source.length, target.length); channel++) {
    const [from, to] = [source[channel], target[channel]];
    for (let frame = 0; frame < frames; frame++) to[frame] += from[frame];
  }
}

/** For a sound that is short enough to hold. It copies as it goes, since producers reuse their blocks. */
export function concatenateBlocks(blocks: Iterable<Block>, channels: number): Block {
  const copies = Array.from(blocks, (block) => block.map((samples) => samples.slice()));
  const whole = createBlock(
    channels,
    copies.reduce((sum, [{ length }]) => sum + length, 0),
  );
  let at = 0;
  for (const block of copies) {
    block.forEach((samples, channel) => whole[channel].set(samples, at));
    at += block[0].length;
  }
  return whole;
}

/** A view is garbage, so it is made only for more than the audio thread works on at once. */
const WORTH_A_VIEW: Frames = 512;

export function copyFrames(
  source: Float32Array,
  from: Frames,
  target: Float32Array,
  to: Frames,
  frames: Frames,
): void {
  if (frames === source.length) target.set(source, to);
  else if (frames >= WORTH_A_VIEW) target.set(source.subarray(from, from + frames), to);
  else for (let frame = 0; frame < frames; frame++) target[to + frame] = source[from + frame];
}

/** Takes a stream in pieces of the caller's own lengths. It fills as many channels as the target has, and nothing past the end. */
export function blockReader(blocks: Iterable<Block>): (target: Block, frames: Frames) => void {
  const stream = blocks[Symbol.iterator]();
  let rest = createBlock(1, 0);
  return (target, frames) => {
    for (let done = 0; done < frames;) {
      const next = rest[0].length > 0 ? rest : (stream.next().value as Block | undefined);
      if (!next) return;
      const count = Math.min(frames - done, next[0].length);
      target.forEach((samples, channel) => copyFrames(next[channel], 0, samples, done, count));
      rest = sliceBlock(next, count, Infinity);
      done += count;
    }
  };
}
