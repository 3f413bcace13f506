import type { Cue } from '#engine/formats/audio/types.ts';
import type { Source } from '#engine/project/document.ts';
import { DEMO_RATE, demoStem, type DemoStemName } from '#engine/project/demo-stems.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { namingFile } from '../describe-error.ts';
import { readAudioFile } from '../storage/audio-files.ts';
import { storeSounds } from '../storage/embedded-sounds.ts';
import { type LoadedSound, readSoundFile } from '../storage/sound-files.ts';
import { SourceWriter } from '../storage/source-writer.ts';
import type { Checkpoint } from './checkpoint.ts';

export interface GrowingSource extends Source {
  expectedFrames: Frames;
}

export interface Imported {
  source: Source;
  cues: readonly Cue[];
  warnings: readonly string[];
}

/** Stores blocks as a new source, or leaves nothing behind. */
export async function storeSource(
  sourceFolder: string,
  { sampleRate, channels }: { sampleRate: Hertz; channels: number },
  blocks: Iterable<Block>,
  afterBlock: (soFar: Source) => Promise<void>,
): Promise<Source> {
  const writer = new SourceWriter(sourceFolder, channels);
  const soFar = (): Source => ({ channelIds: writer.channelIds, sampleRate, frames: writer.frames });
  try {
    for (const block of blocks) {
      writer.append(block);
      await afterBlock(soFar());
    }
    writer.finish();
    return soFar();
  } catch (error) {
    writer.discard();
    throw error;
  }
}

export function importFile(
  { path, sourceFolder }: { path: string; sourceFolder: string },
  checkpoint: Checkpoint<GrowingSource>,
): Promise<Imported> {
  return readAudioFile(path, async (reader) => {
    const { expectedFrames } = reader.info;
    const source = await storeSource(sourceFolder, reader.info, reader.blocks(), (soFar) =>
      checkpoint(reader.progress, { ...soFar, expectedFrames }),
    );
    const empty = source.frames === 0 ? ['it holds no samples'] : [];
    return { source, cues: reader.cues, warnings: [...reader.warnings, ...empty] };
  });
}

export async function importDemoStem(
  { stem, sourceFolder }: { stem: DemoStemName; sourceFolder: string },
  checkpoint: Checkpoint<GrowingSource>,
): Promise<Imported> {
  const block = demoStem(stem);
  const source = await storeSource(
    sourceFolder,
    { sampleRate: DEMO_RATE, channels: block.length },
    [block],
    (soFar) => checkpoint(1, { ...soFar, expectedFrames: soFar.frames }),
  );
  return { source, cues: [], warnings: [] };
}

/** Stores a short file for a unit to hold. */
export async function importSound({
  path,
  longest,
  sourceFolder,
}: {
  path: string;
  longest: Seconds;
  sourceFolder: string;
}): Promise<Omit<LoadedSound, 'channels'>> {
  const { channels, ...loaded } = await readSoundFile(path, longest);
  await namingFile(sourceFolder, () => storeSounds(channels, sourceFolder));
  return loaded;
}
