import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Cable } from '#engine/graph/document.ts';
import type { GraphRendering } from '#engine/graph/render-graph.ts';
import type { Block } from '#engine/quantities.ts';
import { bundlePath } from '../../built-files.ts';
import { FileError } from '../../describe-error.ts';
import { allocatePipe, drainPipe } from './block-pipe.ts';
import type { EffectsStage } from './fx-text.ts';
import type { SoundStream } from './sound-stream.ts';
import type { StreamNews, StreamOrder } from './stream-worker.ts';
import { printWarning } from './terminal.ts';

/** Less than this is done before a worker has started. */
const FEWEST_SAMPLES = 2 ** 22;

export function isWorthASecondCore(samples: number): boolean {
  return availableParallelism() > 1 && samples >= FEWEST_SAMPLES;
}

/** A worker that does the early part of the work, and streams its result to this thread. */
export class SecondCore {
  readonly #path: string;
  #worker: Worker | undefined;
  readonly #progress = new Float32Array(new SharedArrayBuffer(4));

  constructor(path: string) {
    this.#path = path;
  }

  /** Starts the worker ahead of its work, while this thread loads the rest. */
  warmUp(): Worker {
    return (this.#worker ??= new Worker(bundlePath('stream-worker')));
  }

  /** It takes these stages, so that the caller is left with the rest. */
  async throughEffects(input: SoundStream, stages: EffectsStage[], channels: number): Promise<SoundStream> {
    const blocks = await this.#order({ path: this.#path, stages }, channels);
    return {
      sampleRate: input.sampleRate,
      channels,
      progress: () => this.#progress[0],
      blocks: () => blocks,
    };
  }

  /** It takes what lies upstream of these cables. Sums then round differently, by parts in 10⁷. */
  async sharing(
    rendering: GraphRendering,
    cables: Cable[],
    sounds: ReadonlyMap<string, Float32Array>,
  ): Promise<GraphRendering> {
    // It cannot tell how long the whole rings on, so it goes on until it is closed.
    const endless = rendering.ringsOut && { ringsOut: false, frames: Infinity };
    const fed = await this.#order({ ...rendering, ...endless, sounds, half: { side: 'early', cables } }, 2);
    return { ...rendering, half: { side: 'late', cables }, fed };
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
  }

  async #order(work: StreamOrder['work'], channels: number): Promise<Iterable<Block>> {
    const [path, pipe, { port1: news, port2: port }] = [
      this.#path,
      allocatePipe(channels),
      new MessageChannel(),
    ];
    this.warmUp().postMessage({ work, pipe, port, progress: this.#progress } satisfies StreamOrder, [port]);
    // From its answer on, it ends the pipe whatever happens.
    await once(this.warmUp(), 'message');
    function passNewsOn(): void {
      for (let next = receiveMessageOnPort(news); next; next = receiveMessageOnPort(news)) {
        const told = next.message as StreamNews;
        if ('failure' in told) throw new FileError(path, told.failure.replace(`${path}: `, ''));
        printWarning(told.warning);
      }
    }
    function* blocks(): Generator<Block> {
      for (const block of drainPipe(pipe)) {
        passNewsOn();
        yield block;
      }
      passNewsOn();
    }
    return blocks();
  }
}
