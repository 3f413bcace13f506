import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { sliceBlock } from '#engine/dsp/blocks.ts';
import { type Piece, PieceConverter } from '#engine/dsp/piece-converter.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import { bundlePath } from '../../built-files.ts';
import type { SoundStream } from './sound-stream.ts';

/** Enough to keep the worker busy while this thread reads, writes and converts one of its own. */
const MOST_AWAY = 4;
const MOST_UNWRITTEN = 7;

/** Gives a worker as many pieces as it can keep up with, and converts the rest itself. It never waits for it to start. */
export class SharedResampler {
  readonly #rates: Record<'fromRate' | 'toRate', Hertz>;
  readonly #worker: Worker;
  /** By their start. */
  readonly #converted = new Map<number, Piece>();
  #room = 0;
  #failure: Error | null = null;
  #onNews = (): void => undefined;

  constructor(fromRate: Hertz, toRate: Hertz) {
    this.#rates = { fromRate, toRate };
    this.#worker = new Worker(bundlePath('resample-worker'), { workerData: this.#rates })
      .on('message', (message: Piece | 'ready') => {
        if (message !== 'ready') this.#converted.set(message.start, message);
        this.#room += message === 'ready' ? MOST_AWAY : 1;
        this.#onNews();
      })
      .on('error', (error) => {
        this.#failure = error;
        this.#onNews();
      });
  }

  /** The same as `resampleBlocks` gives. */
  async *resample(input: SoundStream): AsyncGenerator<Block> {
    const converter = new PieceConverter(this.#rates.fromRate, this.#rates.toRate);
    const spare: Block[] = [];
    const pieces = converter.cut(input.blocks(), input.channels, spare);
    const unwritten: number[] = [];
    for (;;) {
      if (this.#failure) throw this.#failure;
      const oldest = this.#converted.get(unwritten[0]);
      const mayCut = unwritten.length < MOST_UNWRITTEN && (this.#room > 0 || !oldest);
      const next = mayCut ? pieces.next() : null;
      if (next && !next.done) {
        unwritten.push(next.value.start);
        if (this.#room > 0) this.#handOver(next.value);
        else {
          converter.convert(next.value);
          this.#converted.set(next.value.start, next.value);
          await setImmediate();
        }
      } else if (oldest) {
        this.#converted.delete(unwritten.shift()!);
        yield sliceBlock(oldest.samples, 0, oldest.frames);
        spare.push(oldest.samples);
      } else if (unwritten.length > 0) await new Promise<void>((resolve) => (this.#onNews = resolve));
      else break;
    }
    // It winds down while the file goes to the disk.
    void this.close();
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }

  #handOver(piece: Piece): void {
    this.#room--;
    this.#worker.postMessage(
      piece,
      piece.samples.map(({ buffer }) => buffer as ArrayBuffer),
    );
  }
}
