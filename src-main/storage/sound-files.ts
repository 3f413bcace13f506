import { parse } from 'node:path';
import { concatenateBlocks } from '#engine/dsp/blocks.ts';
import { InputError } from '#engine/errors.ts';
import type { AudioReader, SamplerInfo } from '#engine/formats/audio/types.ts';
import type { Block, Hertz, Seconds } from '#engine/quantities.ts';
import { referenceTo } from '#engine/units/sound-reference.ts';
import { namingFile } from '../describe-error.ts';
import { readAudioFile } from './audio-files.ts';
import { newChannelIds } from './source-files.ts';

export interface WholeSound {
  name: string;
  sampleRate: Hertz;
  channels: Block;
  info?: SamplerInfo;
  /** Of warnings, to follow the file's name. */
  causes: string[];
}

export interface LoadedSound {
  /** The value for a sound parameter. */
  reference: string;
  channels: Map<string, Float32Array>;
  /** Each names the file. */
  warnings: string[];
}

/** Four channels are taken for a true-stereo response, whose direct paths are its first and its last. */
function* sidesOf(reader: AudioReader, longest: Seconds): Generator<Block> {
  let frames = 0;
  for (const block of reader.blocks()) {
    frames += block[0].length;
    if (frames > longest * reader.info.sampleRate)
      throw new InputError(`it is longer than the limit of ${longest} s`);
    yield block.length === 4 ? [block[0], block[3]] : block.slice(0, 2);
  }
}

/** Reads a short file whole, as one channel or two. */
export function readWholeSound(path: string, longest: Seconds): Promise<WholeSound> {
  return readAudioFile(path, (reader) => {
    const { sampleRate, channels: count } = reader.info;
    const channels = concatenateBlocks(sidesOf(reader, longest), Math.min(2, count));
    if (channels[0].length === 0) throw new InputError('it holds no samples');
    const causes = [...reader.warnings, ...(count > 2 ? [`two of its ${count} channels are used`] : [])];
    return { name: parse(path).name, sampleRate, channels, info: reader.sampler, causes };
  });
}

/** For a unit to hold. */
export async function readSoundFile(path: string, longest: Seconds): Promise<LoadedSound> {
  const { name, sampleRate, channels, causes } = await namingFile(path, () => readWholeSound(path, longest));
  const channelIds = newChannelIds(channels.length);
  return {
    reference: referenceTo({ name, sampleRate, frames: channels[0].length, channelIds }),
    channels: new Map(channelIds.map((id, side) => [id, channels[side]])),
    warnings: causes.map((cause) => `${path}: ${cause}`),
  };
}
