import { outputFramesWithin } from '#engine/dsp/polyphase-filter.ts';
import { Resampler } from '#engine/dsp/resampler.ts';
import { onFirstUse, threadMemory } from '#engine/kernels/thread-memory.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import type { Pass, Stage } from './analyzer.ts';
import type { Listener } from './framer.ts';

export const MUSIC_RATE: Hertz = 22_050;
const PIECE: Frames = 4096;

const pieces = onFirstUse(() => [0, 1].map(() => threadMemory().allocate(PIECE)));

/** The mean of the channels. */
export class Mono implements Stage {
  readonly listeners: Listener[] = [];

  add(block: Block): void {
    const [{ kernels }, [sum, part]] = [threadMemory(), pieces()];
    for (let start = 0; start < block[0].length; start += PIECE) {
      const frames = Math.min(PIECE, block[0].length - start);
      const piece = sum.subarray(0, frames).fill(0);
      for (const samples of block) {
        part.set(samples.subarray(start, start + frames));
        kernels.addScaledArray(sum.byteOffset, sum.byteOffset, part.byteOffset, 1 / block.length, frames);
      }
      for (const listener of this.listeners) listener(piece);
    }
  }
}

/** That at one rate for all files, which holds what tempo and key depend on. */
export class MusicBand implements Stage {
  readonly listeners: Listener[] = [];
  readonly #resampler: Resampler;
  readonly #output: Float32Array;

  constructor(pass: Pass) {
    const { sampleRate } = pass.info;
    this.#output = new Float32Array(outputFramesWithin(PIECE, sampleRate, MUSIC_RATE));
    this.#resampler = new Resampler(sampleRate, MUSIC_RATE, 1, this.#output.length);
    pass.share(Mono).listeners.push((samples) => this.#take(samples));
  }

  /** The last piece ends in silence. */
  flush(): void {
    this.#take(new Float32Array(this.#resampler.framesNeededFor(this.#output.length)));
  }

  #take(samples: Float32Array): void {
    const [resampler, output] = [this.#resampler, this.#output];
    for (let start = 0; start < samples.length;) {
      const piece = samples.subarray(start, start + resampler.framesNeededFor(output.length));
      resampler.write([piece], piece.length);
      start += piece.length;
      while (resampler.framesNeededFor(output.length) === 0) {
        resampler.read([output], output.length);
        for (const listener of this.listeners) listener(output);
      }
    }
  }
}
