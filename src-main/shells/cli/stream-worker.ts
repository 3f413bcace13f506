import { type MessagePort, parentPort } from 'node:worker_threads';
import { type GraphRendering, renderGraph } from '#engine/graph/render-graph.ts';
import type { Block } from '#engine/quantities.ts';
import { describeError } from '../../describe-error.ts';
import { readAudioFile } from '../../storage/audio-files.ts';
import { memoryStore } from '../../storage/embedded-sounds.ts';
import { fillPipe, type PipeMemory } from './block-pipe.ts';
import { throughEffects } from './effects-stream.ts';
import type { EffectsStage } from './fx-text.ts';
import { streamOfFile } from './sound-stream.ts';

/** A file through some effects. */
interface FileWork {
  path: string;
  stages: EffectsStage[];
}

export interface StreamOrder {
  work: FileWork | (GraphRendering & { sounds: ReadonlyMap<string, Float32Array> });
  pipe: PipeMemory;
  progress: Float32Array;
  /** Each gets there before the blocks that follow it. */
  port: MessagePort;
}

export type StreamNews = { warning: string } | { failure: string };

async function serve({ work, pipe, progress, port }: StreamOrder): Promise<void> {
  const warn = (warning: string): void => port.postMessage({ warning } satisfies StreamNews);
  function deliver(blocks: Iterable<Block>, afterwards: () => readonly string[] = () => []): void {
    parentPort!.postMessage('ready');
    fillPipe(pipe, blocks, (error) => {
      afterwards().forEach(warn);
      if (error !== undefined) port.postMessage({ failure: describeError(error) } satisfies StreamNews);
    });
  }
  if ('graph' in work) return deliver(renderGraph(work, warn, memoryStore(work.sounds)));

  const { path, stages } = work;
  await readAudioFile(path, async (reader) => {
    let stream = streamOfFile(path, reader);
    for (const stage of stages) stream = throughEffects(stream, stage, warn);
    function* withProgress(): Generator<Block> {
      for (const block of stream.blocks()) {
        progress[0] = reader.progress;
        yield block;
      }
    }
    // The caller has opened the file too, and tells what its header shows.
    const known = reader.warnings.length;
    deliver(withProgress(), () => reader.warnings.slice(known).map((cause) => `${path}: ${cause}`));
  });
}

// A rejection ends the worker with an error, which the caller is waiting to hear of.
parentPort!.once('message', (order: StreamOrder) => void serve(order));
