import { parse } from 'node:path';
import { concatenateBlocks } from '#engine/dsp/blocks.ts';
import { InputError } from '#engine/errors.ts';
import type { AudioReader } from '#engine/formats/audio/types.ts';
import type { Block, Seconds } from '#engine/quantities.ts';
import { referenceTo } from '#engine/units/sound-reference.ts';
import { namingFile } from '../describe-error.ts';
import { readAudioFile } from './audio-files.ts';
import { newChannelIds } from './source-files.ts';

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

/** Reads a short file whole, for a unit to hold. */
export function readSoundFile(path: string, longest: Seconds): Promise<LoadedSound> {
  return namingFile(path, () =>
    readAudioFile(path, (reader) => {
      const { sampleRate, channels } = reader.info;
      const sides = concatenateBlocks(sidesOf(reader, longest), Math.min(2, channels));
      if (sides[0].length === 0) throw new InputError('it holds no samples');
      const channelIds = newChannelIds(sides.length);
      const causes = [
        ...reader.warnings,
        ...(channels > 2 ? [`two of its ${channels} channels are used`] : []),
      ];
      return {
        reference: referenceTo({ name: parse(path).name, sampleRate, frames: sides[0].length, channelIds }),
        channels: new Map(channelIds.map((id, side) => [id, sides[side]])),
        warnings: causes.map((cause) => `${path}: ${cause}`),
      };
    }),
  );
}
