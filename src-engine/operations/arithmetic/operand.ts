import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { STEP_FRAMES } from '../steps.ts';

/** Fills a block of up to `STEP_FRAMES`. */
export type OperandReader = (block: Block, start: Frames) => void;

/** Reads audio into any number of channels. Past its end it gives silence, or starts again. */
export function operandReader(audio: Audio, repeats: boolean): OperandReader {
  const framesAt = repeats && audio.frames > 0 ? repeating(audio) : once(audio);
  return (block, start) => fitChannels(framesAt(start, block[0].length), block);
}

type FrameSource = (start: Frames, frames: Frames) => Block;

function once(audio: Audio): FrameSource {
  const buffer = createBlock(audio.channels, STEP_FRAMES);
  return (start, frames) => {
    audio.read(start, buffer, frames);
    return sliceBlock(buffer, 0, frames);
  };
}

function repeating(audio: Audio): FrameSource {
  const buffer = createBlock(audio.channels, STEP_FRAMES);
  return (start, frames) => {
    const offset = start % audio.frames;
    const untilEnd = Math.min(frames, audio.frames - offset);
    const period = Math.min(frames, audio.frames);
    audio.read(offset, buffer, untilEnd);
    if (period > untilEnd) audio.read(0, sliceBlock(buffer, untilEnd, period), period - untilEnd);
    // Further periods are copied, or audio of a few frames would take thousands of reads.
    for (let filled = period; filled < frames; filled *= 2) {
      for (const samples of buffer) samples.copyWithin(filled, 0, filled);
    }
    return sliceBlock(buffer, 0, frames);
  };
}

/** Too few channels are used in rotation. Too many are dealt out in rotation, and each share is averaged. */
function fitChannels(source: Block, target: Block): void {
  target.forEach((samples, channel) => {
    samples.set(source[channel % source.length]);
    let count = 1;
    for (let extra = channel + target.length; extra < source.length; extra += target.length) {
      count++;
      for (let frame = 0; frame < samples.length; frame++)
        samples[frame] += (source[extra][frame] - samples[frame]) / count;
    }
  });
}
