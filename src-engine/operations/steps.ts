import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import type { Step } from './operation.ts';

export const STEP_FRAMES: Frames = 16_384;

export interface BlockStep extends Step {
  block: Block;
  start: Frames;
}

/** Cuts a length into steps that share one buffer, which `fill` writes in full each time. */
export function* fillSteps(
  channels: number,
  frames: Frames,
  fill: (block: Block, start: Frames) => void,
  stepFrames: Frames = STEP_FRAMES,
): Generator<BlockStep> {
  const buffer = createBlock(channels, Math.min(stepFrames, frames));
  for (let start = 0; start < frames; start += stepFrames) {
    const end = Math.min(start + stepFrames, frames);
    const block = sliceBlock(buffer, 0, end - start);
    fill(block, start);
    yield { progress: end / frames, block, start };
  }
}

export function readSteps(audio: Audio): Generator<BlockStep> {
  return fillSteps(audio.channels, audio.frames, (block, start) => audio.read(start, block, block[0].length));
}

/** The input, after `change` has worked in place on each channel. */
export function* changeSteps(
  input: Audio,
  change: (samples: Float32Array, start: Frames, channel: number) => void,
): Generator<Step> {
  for (const step of readSteps(input)) {
    step.block.forEach((samples, channel) => change(samples, step.start, channel));
    yield step;
  }
}

export function scaleSteps(input: Audio, gain: number): Generator<Step> {
  return changeSteps(input, (samples) => {
    for (let frame = 0; frame < samples.length; frame++) samples[frame] *= gain;
  });
}

/** The steps of a pass that takes up one part of the progress. */
export function* progressing(from: number, to: number, steps: Iterable<Step>): Generator<Step> {
  for (const { progress, block } of steps) yield { progress: from + (to - from) * progress, block };
}
