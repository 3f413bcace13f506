import type { Frames } from '#engine/quantities.ts';
import { type DecodedBlock, sliceBlock } from './stream.ts';

/** Drops an encoder's priming from the start, and its padding after `length` frames. */
export function* trim(
  blocks: Iterable<DecodedBlock>,
  skip: Frames,
  length: Frames = Infinity,
): Generator<DecodedBlock> {
  let position = -skip;
  for (const block of blocks) {
    const frames = block[0]?.length ?? 0;
    const [start, end] = [Math.max(0, -position), Math.min(frames, length - position)];
    if (end > start) yield end - start === frames ? block : sliceBlock(block, start, end);
    position += frames;
    if (position >= length) return;
  }
}
