import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { blockReader, createBlock, sliceBlock } from './blocks.ts';
import { outputFramesWithin, PolyphaseFilter } from './polyphase-filter.ts';
import { resampledLength } from './rate-converter.ts';

const PIECE_FRAMES: Frames = 65_536;

/** A stretch of output. `samples` holds all the input that it needs, and after `convert` begins with the result. */
export interface Piece {
  start: Frames;
  frames: Frames;
  samples: Block;
}

/** Resamples a whole stream in pieces that do not depend on each other, so that any thread can convert any of them. */
export class PieceConverter {
  readonly #fromRate: Hertz;
  readonly #toRate: Hertz;
  readonly #filter: PolyphaseFilter;

  constructor(fromRate: Hertz, toRate: Hertz) {
    [this.#fromRate, this.#toRate] = [fromRate, toRate];
    const outputFrames = outputFramesWithin(PIECE_FRAMES, fromRate, toRate);
    this.#filter = new PolyphaseFilter(fromRate, toRate, { channels: 1, outputFrames, spareInputFrames: 0 });
  }

  /** They come to `resampledLength` frames. Whoever is done with a piece puts its samples among the `spare` ones. */
  *cut(blocks: Iterable<Block>, channels: number, spare: Block[]): Generator<Piece> {
    const stream = blocks[Symbol.iterator]();
    try {
      yield* this.#piecesOf(blockReader(stream), channels, spare);
    } finally {
      stream.return?.();
    }
  }

  convert({ start, frames, samples }: Piece): void {
    const filter = this.#filter;
    const inputFrames = filter.inputEndFor(start + frames) - filter.firstInputFor(start);
    for (const channel of samples) {
      filter.inputs[0].set(channel.subarray(0, inputFrames));
      filter.run(0, 0, start, frames);
      channel.set(filter.output.subarray(0, frames));
    }
  }

  *#piecesOf(read: ReturnType<typeof blockReader>, channels: number, spare: Block[]): Generator<Piece> {
    const filter = this.#filter;
    const { length } = filter.output;
    const windowFrames = filter.inputEndFor(1) - filter.firstInputFor(0);
    const latest = createBlock(channels, windowFrames);
    let [inputEnd, outputEnd] = [0, Infinity];
    for (let start = 0; ; start += length) {
      const samples = spare.pop() ?? createBlock(channels, Math.max(length, filter.inputs[0].length));
      const shared = inputEnd - filter.firstInputFor(start);
      const wanted = filter.inputEndFor(start + length) - inputEnd;
      const found = read(sliceBlock(samples, shared, Infinity), wanted);
      if (found < wanted)
        outputEnd = Math.min(outputEnd, resampledLength(inputEnd + found, this.#fromRate, this.#toRate));
      if (start >= outputEnd) return;

      inputEnd += wanted;
      samples.forEach((channel, index) => {
        channel.fill(0, shared + found, shared + wanted).set(latest[index].subarray(windowFrames - shared));
        latest[index].set(channel.subarray(shared + wanted - windowFrames, shared + wanted));
      });
      yield { start, frames: Math.min(length, outputEnd - start), samples };
    }
  }
}
