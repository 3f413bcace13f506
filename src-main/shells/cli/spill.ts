import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readSteps } from '#engine/operations/steps.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { FileError } from '../../describe-error.ts';
import { bytesOf, readAt, writeAt } from '../../storage/file-io.ts';
import type { SoundStream } from './sound-stream.ts';

const FLOAT_BYTES = Float32Array.BYTES_PER_ELEMENT;

/** Sound in temporary files of floats, one for each channel, to be read from any place or streamed. */
export class Spill implements Audio, SoundStream {
  readonly sampleRate: Hertz;
  readonly channels: number;
  frames: Frames = 0;
  readonly #output: string;
  readonly #folder: string;
  readonly #descriptors: number[] = [];
  #progress = 0;

  /** The hidden folder lies beside `output`, since the system's temporary folder is often small or in memory. */
  constructor(output: string, sampleRate: Hertz, channels: number) {
    this.sampleRate = sampleRate;
    this.channels = channels;
    this.#output = output;
    this.#folder = this.#namingOutput(() => mkdtempSync(join(dirname(output), '.waveloom-')));
  }

  append(block: Block): void {
    this.#namingOutput(() =>
      block.forEach((samples, channel) => {
        this.#descriptors[channel] ??= openSync(join(this.#folder, `${channel}.f32`), 'wx+');
        writeAt(this.#descriptors[channel], this.frames * FLOAT_BYTES, bytesOf(samples));
      }),
    );
    this.frames += block[0].length;
  }

  read(start: Frames, target: Block, frames: Frames): void {
    const from = Math.max(0, start);
    const end = Math.min(this.frames, start + frames);
    target.forEach((samples, channel) => {
      samples.fill(0, 0, frames);
      if (end <= from) return;
      const bytes = bytesOf(samples.subarray(from - start, end - start));
      this.#namingOutput(() => readAt(this.#descriptors[channel], from * FLOAT_BYTES, bytes));
    });
  }

  progress(): number {
    return this.#progress;
  }

  *blocks(): Generator<Block> {
    for (const { block, progress } of readSteps(this)) {
      this.#progress = progress;
      yield block;
    }
  }

  /** May be called more than once. */
  remove(): void {
    for (const descriptor of this.#descriptors.splice(0)) closeSync(descriptor);
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** The user knows the output's name, and its disk is the one at fault. */
  #namingOutput<Result>(task: () => Result): Result {
    try {
      return task();
    } catch (error) {
      throw new FileError(this.#output, error);
    }
  }
}
