import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { copyFrames, sliceBlock } from './blocks.ts';
import { PieceConverter } from './piece-converter.ts';
import { PolyphaseFilter } from './polyphase-filter.ts';

/** How far a writer may run ahead of what the longest read needs. */
const SPARE_INPUT_FRAMES: Frames = 8192;

/**
 * Converts a stream to another sample rate, with the same samples as `RateConverter`. Write until
 * `framesNeededFor` gives 0, then read. Neither allocates. The output has no delay, because the input runs
 * about 78 frames of the lower rate ahead of it.
 */
export class Resampler {
  readonly #filter: PolyphaseFilter;
  /** The frames of input at the start of the filter's buffers, and just past the last one written. */
  #bufferStart: Frames = 0;
  #inputEnd: Frames = 0;
  #outputStart: Frames = 0;

  constructor(fromRate: Hertz, toRate: Hertz, channels: number, maxReadFrames: Frames = 8192) {
    const buffers = { channels, outputFrames: maxReadFrames, spareInputFrames: SPARE_INPUT_FRAMES };
    this.#filter = new PolyphaseFilter(fromRate, toRate, buffers);
    this.reset();
  }

  /** The input still to be written before this much output can be read. */
  framesNeededFor(outputFrames: Frames): Frames {
    if (outputFrames === 0) return 0;
    return Math.max(0, this.#filter.inputEndFor(this.#outputStart + outputFrames) - this.#inputEnd);
  }

  write(block: Block, frames: Frames): void {
    const { inputs } = this.#filter;
    const capacity = inputs[0].length;
    if (this.#inputEnd + frames > this.#bufferStart + capacity) this.#dropUsedInput();
    const index = this.#inputEnd - this.#bufferStart;
    if (index + frames > capacity) throw new RangeError('the resampler is full: read before writing more');
    for (let channel = 0; channel < inputs.length; channel++) {
      copyFrames(block[channel], 0, inputs[channel], index, frames);
    }
    this.#inputEnd += frames;
  }

  read(block: Block, frames: Frames): void {
    const filter = this.#filter;
    if (frames > filter.output.length)
      throw new RangeError(`a read is ${filter.output.length} frames at most`);
    if (this.framesNeededFor(frames) > 0) throw new RangeError('the resampler needs more input first');
    const inputIndex = filter.firstInputFor(this.#outputStart) - this.#bufferStart;
    for (let channel = 0; channel < filter.inputs.length; channel++) {
      filter.run(channel, inputIndex, this.#outputStart, frames);
      copyFrames(filter.output, 0, block[channel], 0, frames);
    }
    this.#outputStart += frames;
  }

  /** Starts again at frame 0, with silence before it. */
  reset(): void {
    this.#outputStart = 0;
    this.#inputEnd = 0;
    this.#bufferStart = this.#filter.firstInputFor(0);
    for (const input of this.#filter.inputs) input.fill(0, 0, -this.#bufferStart);
  }

  #dropUsedInput(): void {
    const used = this.#filter.firstInputFor(this.#outputStart) - this.#bufferStart;
    for (const input of this.#filter.inputs) input.copyWithin(0, used, this.#inputEnd - this.#bufferStart);
    this.#bufferStart += used;
  }
}

/** Yields `resampledLength` frames in all. Each block is valid until the next one is asked for. */
export function* resampleBlocks(
  blocks: Iterable<Block>,
  fromRate: Hertz,
  toRate: Hertz,
  channels: number,
): Generator<Block> {
  if (fromRate === toRate) {
    yield* blocks;
    return;
  }
  const converter = new PieceConverter(fromRate, toRate);
  const spare: Block[] = [];
  for (const piece of converter.cut(blocks, channels, spare)) {
    converter.convert(piece);
    yield sliceBlock(piece.samples, 0, piece.frames);
    spare.push(piece.samples);
  }
}
