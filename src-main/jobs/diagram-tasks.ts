import { basename } from 'node:path';
import { createBlock } from '#engine/dsp/blocks.ts';
import { foldChannels } from '#engine/dsp/fold-channels.ts';
import { cycleOf } from '#engine/dsp/single-cycle.ts';
import type { WriteOptions } from '#engine/formats/audio/types.ts';
import { channelsOf } from '#engine/graph/document.ts';
import { type GraphRendering, renderGraph } from '#engine/graph/render-graph.ts';
import type { Source } from '#engine/project/document.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Seconds } from '#engine/quantities.ts';
import { namingFile } from '../describe-error.ts';
import { clippingWarning, readOpening, writeAudioFile } from '../storage/audio-files.ts';
import { withStore } from '../storage/file-sample-store.ts';
import type { Checkpoint } from './checkpoint.ts';
import { type ExcerptRequest, withExcerpt } from './excerpt.ts';
import { storeSource } from './import-task.ts';

/** How much of a sound is searched for a period. */
const SEARCHED: Seconds = 4;

export async function diagramToSource(
  { rendering, sourceFolder }: { rendering: GraphRendering; sourceFolder: string },
  checkpoint: Checkpoint,
): Promise<{ source: Source; warnings: string[] }> {
  const warnings: string[] = [];
  const shape = { sampleRate: rendering.sampleRate, channels: channelsOf(rendering.graph) };
  const source = await withStore(sourceFolder, (store) => {
    const blocks = renderGraph(rendering, (text) => warnings.push(text), store);
    return storeSource(sourceFolder, shape, blocks, ({ frames }) => checkpoint(frames / rendering.frames));
  });
  return { source, warnings };
}

interface FileRendering {
  rendering: GraphRendering;
  path: string;
  /** It has the rate and channels of the rendering. */
  options: WriteOptions;
}

export function diagramToFile(
  { sourceFolder, ...file }: FileRendering & { sourceFolder: string },
  checkpoint: Checkpoint,
): Promise<string[]> {
  return withStore(sourceFolder, (store) => writeRendering(file, store, checkpoint));
}

/** Returns warnings that name the file. */
export async function writeRendering(
  { rendering, path, options }: FileRendering,
  store: SampleStore,
  checkpoint: Checkpoint,
): Promise<string[]> {
  const causes: string[] = [];
  const blocks = renderGraph(rendering, (text) => causes.push(text), store);
  const report = await namingFile(path, () =>
    writeAudioFile(path, options, blocks, (frames) => checkpoint(frames / rendering.frames)),
  );
  const clipping = clippingWarning(report, options);
  if (report.peak === 0) causes.push('it holds only silence');
  return [...causes, ...(clipping ? [clipping] : [])].map((cause) => `${basename(path)}: ${cause}`);
}

export function cycleOfFile({ path }: { path: string }): Promise<number[]> {
  return namingFile(path, async () => {
    const { samples, sampleRate } = await readOpening(path, (rate) => SEARCHED * rate);
    return cycleOf(samples, sampleRate);
  });
}

export function cycleOfExcerpt(request: ExcerptRequest): Promise<number[]> {
  return namingFile('The selection', () =>
    withExcerpt(request, (audio) => {
      const block = createBlock(audio.channels, Math.min(audio.frames, SEARCHED * audio.sampleRate));
      audio.read(0, block, block[0].length);
      if (block.length > 1) foldChannels(block, 1, block[0].length);
      return cycleOf(block[0], audio.sampleRate);
    }),
  );
}
