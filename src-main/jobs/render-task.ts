import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { foldChannels } from '#engine/dsp/fold-channels.ts';
import { applyEffects, channelsOut } from '#engine/graph/apply-effects.ts';
import type { Graph } from '#engine/graph/document.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Step } from '#engine/operations/operation.ts';
import { findOperation } from '#engine/operations/registry.ts';
import { runOperation } from '#engine/operations/run-operation.ts';
import type { Project, Source, Tempo } from '#engine/project/document.ts';
import { renderProject } from '#engine/project/render.ts';
import { TrackReader } from '#engine/project/track-reader.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { errorCode, FileError } from '../describe-error.ts';
import { FileSampleStore, MISSING_AUDIO_WARNING } from '../storage/file-sample-store.ts';
import { removeSources } from '../storage/source-files.ts';
import { missingChannels } from '../storage/source-upkeep.ts';
import { SourceWriter } from '../storage/source-writer.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Excerpt } from './excerpt.ts';

const BLOCK_FRAMES: Frames = 65_536;

/** How one new source is made from audio in the project. */
export type Rendering = { input: Excerpt } & (
  | { kind: 'copy' | 'mono' }
  | { kind: 'drawing'; channel: number; samples: number[] }
  | { kind: 'mix'; project: Project; channels: number }
  | {
      kind: 'effects';
      graph: Graph;
      tempo: Tempo;
      ringsOut: boolean;
      maxFrames: Frames;
      soundFolder?: string;
    }
  | {
      kind: 'operation';
      id: string;
      values: Record<string, unknown>;
      audio: Record<string, Excerpt>;
      maxFrames: Frames;
    }
);

function* blocksOf(audio: Audio): Generator<Block> {
  const block = createBlock(audio.channels, BLOCK_FRAMES);
  for (let start = 0; start < audio.frames; start += BLOCK_FRAMES) {
    const frames = Math.min(BLOCK_FRAMES, audio.frames - start);
    audio.read(start, block, frames);
    yield sliceBlock(block, 0, frames);
  }
}

function channelsOf(rendering: Rendering, { channels }: Audio): number {
  if (rendering.kind === 'effects') return channelsOut({ graph: rendering.graph, channels });
  return rendering.kind === 'mix' ? rendering.channels : rendering.kind === 'mono' ? 1 : channels;
}

function resultOf(
  rendering: Rendering,
  input: Audio,
  store: FileSampleStore,
  warn: (text: string) => void,
): Iterable<Block> {
  const { range } = rendering.input;
  if (rendering.kind === 'mix')
    return renderProject(rendering.project, store, range, rendering.channels, { ringsOut: true, warn });
  if (rendering.kind !== 'effects') return blocksOf(input);
  return applyEffects(blocksOf(input), {
    ...rendering,
    channels: input.channels,
    sounds: new SoundShelf(input.sampleRate, store),
    position: range.start,
    warn,
  });
}

function* stepsOf(
  rendering: Rendering,
  input: Audio,
  reader: TrackReader,
  store: FileSampleStore,
  warn: (text: string) => void,
): Generator<Step, void> {
  if (rendering.kind === 'operation') {
    const audio = Object.entries(rendering.audio).map(
      ([key, { tracks, range }]) => [key, reader.audioOf(tracks, range)] as const,
    );
    return yield* runOperation(
      findOperation(rendering.id),
      input,
      rendering.values,
      Object.fromEntries(audio),
    );
  }
  let done = 0;
  for (const block of resultOf(rendering, input, store, warn)) {
    const frames = block[0].length;
    if (rendering.kind === 'mono') foldChannels(block, 1, frames);
    if (rendering.kind === 'drawing')
      block[rendering.channel].set(rendering.samples.slice(done, done + frames));
    done += frames;
    yield { block, progress: Math.min(1, done / input.frames) };
  }
}

/** Stores a source for each rendering, or none. */
export async function render(
  {
    sourceFolder,
    sampleRate,
    renderings,
  }: { sourceFolder: string; sampleRate: Hertz; renderings: Rendering[] },
  checkpoint: Checkpoint,
): Promise<{ sources: Source[]; warnings: string[] }> {
  const store = new FileSampleStore(
    sourceFolder,
    renderings.find((rendering) => rendering.kind === 'effects')?.soundFolder,
  );
  const warnings: string[] = [];
  const reader = new TrackReader(store, sampleRate);
  const sources: Source[] = [];
  let writer: SourceWriter | undefined;
  try {
    for (const rendering of renderings) {
      const input = reader.audioOf(rendering.input.tracks, rendering.input.range);
      const maxFrames = 'maxFrames' in rendering ? rendering.maxFrames : Infinity;
      writer = new SourceWriter(sourceFolder, channelsOf(rendering, input));
      for (const { block, progress } of stepsOf(rendering, input, reader, store, (text) =>
        warnings.push(text),
      )) {
        if (block) writer.append(sliceBlock(block, 0, maxFrames - writer.frames));
        if (writer.frames >= maxFrames) break;
        await checkpoint((sources.length + progress) / renderings.length);
      }
      writer.finish();
      sources.push({ channelIds: writer.channelIds, sampleRate, frames: writer.frames });
    }
    const hasMissingAudio = renderings
      .flatMap((each) => [each.input, ...(each.kind === 'operation' ? Object.values(each.audio) : [])])
      .some((excerpt) => missingChannels(sourceFolder, excerpt, excerpt.range).length > 0);
    return { sources, warnings: hasMissingAudio ? [...warnings, MISSING_AUDIO_WARNING] : warnings };
  } catch (error) {
    writer?.discard();
    removeSources(sourceFolder, sources);
    throw errorCode(error) ? new FileError(sourceFolder, error) : error;
  } finally {
    store.close();
  }
}
