import type { Block, PreciseBlock } from '#engine/quantities.ts';
import type { ByteSink } from '../../byte-streams.ts';
import type { AudioWriter, ExportFormat, WriteOptions } from '../types.ts';
import { checkOptions } from './check-options.ts';
import { MAX_ENCODER_FRAMES, type OpenEncoder } from './encoder.ts';
import { LevelGuard } from './level-guard.ts';

/** Loaded on demand: the codecs come to two megabytes of script. */
const ENCODERS: Record<ExportFormat, () => Promise<OpenEncoder>> = {
  wav: async () => (await import('./wav.ts')).openWav,
  aiff: async () => (await import('./aiff.ts')).openAiff,
  au: async () => (await import('./au.ts')).openAu,
  flac: async () => (await import('./flac.ts')).openFlac,
  mp3: async () => (await import('./mp3.ts')).openMp3,
  ogg: async () => (await import('./vorbis.ts')).openVorbis,
};

/** Throws an `InputError` if the format cannot meet the options, before anything is written. */
export async function createAudioWriter(sink: ByteSink, options: WriteOptions): Promise<AudioWriter> {
  checkOptions(options);
  const openEncoder = await ENCODERS[options.format]();
  const encoder = await openEncoder(sink, options);
  const guard = new LevelGuard(encoder.ceiling);
  let frames = 0;
  let state: 'open' | 'finished' | 'closed' = 'open';

  function checkOpen(): void {
    if (state !== 'open') throw new Error(`the writer is ${state}`);
  }

  return {
    write(block) {
      checkOpen();
      if (block.length !== options.channels || block.some(({ length }) => length !== block[0].length)) {
        throw new RangeError(`a block must have ${options.channels} channels of one length`);
      }
      for (let start = 0; start < block[0].length; start += MAX_ENCODER_FRAMES) {
        const part = block.map((samples) => guard.admit(samples.subarray(start, start + MAX_ENCODER_FRAMES)));
        encoder.write(part as Block | PreciseBlock);
      }
      frames += block[0].length;
    },
    finish() {
      checkOpen();
      state = 'finished';
      encoder.finish(frames);
      return { frames, peak: guard.peak, samplesOver: guard.samplesOver };
    },
    close() {
      if (state !== 'closed') encoder.close?.();
      state = 'closed';
    },
  };
}
