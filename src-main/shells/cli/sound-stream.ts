import { resampleBlocks } from '#engine/dsp/resampler.ts';
import type { AudioReader } from '#engine/formats/audio/types.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import { FileError } from '../../describe-error.ts';

/** What passes from one stage of `process` to the next. A stage that streams only wraps `blocks`. */
export interface SoundStream {
  readonly sampleRate: Hertz;
  readonly channels: number;
  /** How much has been pulled, from 0 to 1. */
  progress(): number;
  /** Can be pulled once. Each block is valid until the next. */
  blocks(): Iterable<Block>;
}

/** Blocks are pulled while another file is written, so the input has to be named on the way. */
export function* namingInput<Item>(fileName: string, items: Iterable<Item>): Generator<Item> {
  try {
    yield* items;
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(fileName, error);
  }
}

export function streamOfFile(fileName: string, reader: AudioReader): SoundStream {
  const { sampleRate, channels } = reader.info;
  return {
    sampleRate,
    channels,
    progress: () => reader.progress,
    blocks: () => namingInput(fileName, reader.blocks()),
  };
}

export function resampledStream(stream: SoundStream, sampleRate: Hertz): SoundStream {
  return {
    sampleRate,
    channels: stream.channels,
    progress: () => stream.progress(),
    blocks: () => resampleBlocks(stream.blocks(), stream.sampleRate, sampleRate, stream.channels),
  };
}
