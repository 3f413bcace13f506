import type { Block, Frames } from '#engine/quantities.ts';

/**
 * Fits a bus of two or more channels onto fewer, in place: the result is the bus's first `channels`.
 * The bus has no speaker layout, so each channel that is cut goes to both left and right at -3 dB,
 * and nothing becomes inaudible. Mono is the mean of left and right.
 */
export function foldChannels(bus: Block, channels: number, frames: Frames): void {
  const left = bus[0];
  const right = bus[1];
  for (let channel = Math.max(channels, 2); channel < bus.length; channel++) {
    const cut = bus[channel];
    for (let frame = 0; frame < frames; frame++) {
      left[frame] += cut[frame] * Math.SQRT1_2;
      right[frame] += cut[frame] * Math.SQRT1_2;
    }
  }
  if (channels > 1) return;
  for (let frame = 0; frame < frames; frame++) left[frame] = (left[frame] + right[frame]) / 2;
}
