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

/**
 * Takes a stream in pieces of the caller's own lengths. It fills as many channels as the target has, and
 * returns the frames that there were, which are fewer than asked only at the end.
 */
export function blockReader(stream: Iterator<Block>): (target: Block, frames: Frames) => Frames {
  let block = createBlock(1, 0);
  let used: Frames = 0;
  return (target, frames) => {
    let done = 0;
    while (done < frames) {
      if (used === block[0].length) {
        const next = stream.next();
        if (next.done) break;
        [block, used] = [next.value, 0];
      }
      const count = Math.min(frames - done, block[0].length - used);
      for (let channel = 0; channel < target.length; channel++)
        copyFrames(block[channel], used, target[channel], done, count);
      used += count;
      done += count;
    }
    return done;
  };
}
