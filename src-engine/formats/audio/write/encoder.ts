import type { Block, Frames, PreciseBlock } from '#engine/quantities.ts';
import type { ByteSink } from '../../byte-streams.ts';
import type { WriteOptions } from '../types.ts';

export const MAX_ENCODER_FRAMES: Frames = 16_384;

/** One file format, behind the checks that `createAudioWriter` makes for all of them. */
export interface Encoder {
  /** The greatest magnitude that `write` is given. Samples beyond it are clipped first. */
  readonly ceiling: number;
  /** Takes 1 to `MAX_ENCODER_FRAMES` frames of finite samples. */
  write(block: Block | PreciseBlock): void;
  finish(frames: Frames): void;
  /** Called once, for memory that is not garbage collected. */
  close?(): void;
}

export type OpenEncoder = (sink: ByteSink, options: WriteOptions) => Encoder | Promise<Encoder>;

/** Keeps track of the end of a sink. */
export class Appender {
  readonly #sink: ByteSink;
  #size = 0;

  constructor(sink: ByteSink) {
    this.#sink = sink;
  }

  get size(): number {
    return this.#size;
  }

  append(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#sink.write(this.#size, bytes);
    this.#size += bytes.length;
  }
}
