import { createBlock } from '#engine/dsp/blocks.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';

/** Half a period of 40 Hz on either side. */
const CROSSING_REACH: Seconds = 0.0125;

/**
 * The nearest frame to `near` at which the sum of the channels has just risen through zero, or else
 * `near`. Always taking a rise means that the two ends of a cut meet with the same slope.
 */
export function nearestZeroCrossing(audio: Audio, near: Frames): Frames {
  const reach = Math.round(CROSSING_REACH * audio.sampleRate);
  const first = near - reach - 1;
  const block = createBlock(audio.channels, 2 * reach + 2);
  audio.read(first, block, 2 * reach + 2);
  const sumAt = (frame: Frames): number => block.reduce((sum, samples) => sum + samples[frame - first], 0);
  const isClean = (frame: Frames): boolean => frame >= 0 && sumAt(frame - 1) <= 0 && sumAt(frame) >= 0;

  for (let distance = 0; distance <= reach; distance++) {
    const found = [near - distance, near + distance].find(isClean);
    if (found !== undefined) return found;
  }
  return near;
}
