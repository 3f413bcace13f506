import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Analysis, type Findings } from '#engine/analysis/analysis.ts';
import type { Analyzer, TempoRange } from '#engine/analysis/analyzer.ts';
import { overview } from '#engine/analysis/overview.ts';
import { allAnalyzers } from '#engine/analysis/registry.ts';
import { addBlock, createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { foldChannels } from '#engine/dsp/fold-channels.ts';
import { InputError } from '#engine/errors.ts';
import { readTags } from '#engine/formats/audio/read/tags.ts';
import { fillSteps, STEP_FRAMES } from '#engine/operations/steps.ts';
import { DEMO_RATE, DEMO_STEM_NAMES, demoStem } from '#engine/project/demo-stems.ts';
import type { Source } from '#engine/project/document.ts';
import { TrackReader } from '#engine/project/track-reader.ts';
import type { Block, Seconds } from '#engine/quantities.ts';
import { readAudioFile, writeAudioFile } from '../storage/audio-files.ts';
import { openFile } from '../storage/file-io.ts';
import { withStore } from '../storage/file-sample-store.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { ExcerptRequest } from './excerpt.ts';
import { storeSource } from './import-task.ts';

const AUDITION: Seconds = 90;

interface Wishes {
  /** Ids. One whose plugin is missing is left out. */
  analyzers: readonly string[];
  tempoRange: TempoRange | null;
}

function chosenBy({ analyzers }: Wishes): Analyzer[] {
  return [...allAnalyzers(), overview].filter(({ id }) => analyzers.includes(id));
}

export function analyzeFile(
  request: Wishes & { path: string },
  checkpoint: Checkpoint,
): Promise<Findings & { warnings: readonly string[] }> {
  return readAudioFile(request.path, async (reader, bytes) => {
    const tags = request.analyzers.includes('format') ? await readTags(bytes) : {};
    const analysis = new Analysis(chosenBy(request), {
      info: reader.info,
      bytes: bytes.size,
      tags,
      tempoRange: request.tempoRange,
    });
    for (const block of reader.blocks()) {
      analysis.add(block);
      await checkpoint(reader.progress);
    }
    return { ...analysis.finish(), warnings: reader.warnings };
  });
}

/** Of the sum of the tracks, before their faders and effects. A mono track among stereo ones is on both sides. */
export function analyzeExcerpt(request: Wishes & ExcerptRequest, checkpoint: Checkpoint): Promise<Findings> {
  const { sampleRate, tempoRange, input } = request;
  return withStore(request.sourceFolder, async (store) => {
    const reader = new TrackReader(store, sampleRate);
    const tracks = input.tracks.map((track) => reader.audioOf([track], input.range));
    const channels = Math.max(...tracks.map((track) => track.channels));
    const info = {
      container: 'Project',
      encoding: 'float',
      bitDepth: 32,
      endianness: null,
      exactDepth: '32f',
      sampleRate,
      channels,
    } as const;
    const [analysis, part] = [
      new Analysis(chosenBy(request), { info, bytes: null, tags: {}, tempoRange }),
      createBlock(2, STEP_FRAMES),
    ];
    const mix = (sum: Block, start: number): void => {
      for (const samples of sum) samples.fill(0);
      for (const track of tracks) {
        track.read(start, part.slice(0, track.channels), sum[0].length);
        addBlock([part[0], part[track.channels - 1]], sum, sum[0].length);
      }
    };
    for (const { block, progress } of fillSteps(channels, tracks[0].frames, mix)) {
      analysis.add(block);
      await checkpoint(progress);
    }
    return analysis.finish();
  });
}

export async function fingerprintFile({ path }: { path: string }, checkpoint: Checkpoint): Promise<string> {
  const [file, hash, piece] = [openFile(path), createHash('sha256'), new Uint8Array(2 ** 18)];
  try {
    for (let at = 0; at < file.size; at += piece.length) {
      hash.update(piece.subarray(0, file.read(at, piece)));
      await checkpoint(0);
    }
    return hash.digest('base64url').slice(0, 22);
  } finally {
    file.close();
  }
}

/** Stores as much of a file as an audition plays, in mono or stereo. */
export function excerptOfFile(
  { path, from, sourceFolder }: { path: string; from: Seconds; sourceFolder: string },
  checkpoint: Checkpoint,
): Promise<Source> {
  return readAudioFile(path, async (reader) => {
    const [{ sampleRate }, channels] = [reader.info, Math.min(2, reader.info.channels)];
    const [start, end] = [from, from + AUDITION].map((time) => Math.round(time * sampleRate));
    let at = 0;
    function* blocks(): Generator<Block> {
      for (const block of reader.blocks()) {
        const part = sliceBlock(block, Math.max(0, start - at), end - at);
        at += block[0].length;
        if (part.length > channels) foldChannels(part, channels, part[0].length);
        yield part.slice(0, channels);
        if (at >= end) return;
      }
      if (at <= start) throw new InputError('it has no sound there');
    }
    return storeSource(sourceFolder, { sampleRate, channels }, blocks(), () =>
      checkpoint(Math.max(reader.progress, at / end)),
    );
  });
}

export async function writeDemoFiles({ folder }: { folder: string }): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const stems = DEMO_STEM_NAMES.map((name) => [name, demoStem(name)] as const);
  const mix = createBlock(2, stems[0][1][0].length);
  for (const [, stem] of stems) addBlock([stem[0], stem.at(-1)!], mix, mix[0].length);
  for (const [name, block] of [...stems, ['Mix', mix] as const]) {
    const path = join(folder, `${name}.wav`);
    if (!existsSync(path))
      await writeAudioFile(
        path,
        { format: 'wav', sampleRate: DEMO_RATE, channels: block.length, depth: '24', dither: false },
        [block],
        () => Promise.resolve(),
      );
  }
}
