import type { Frames } from '#engine/quantities.ts';
import type { ByteSink } from '../../byte-streams.ts';
import { LARGEST_FLOAT32, type SampleDepth, type WriteOptions } from '../types.ts';
import { zeros } from './bytes.ts';
import { Appender, type Encoder } from './encoder.ts';
import { bytesPerSample, type SampleLayout, samplePacker } from './pack-samples.ts';

const CEILINGS: Partial<Record<SampleDepth, number>> = { '32f': LARGEST_FLOAT32, '64f': Number.MAX_VALUE };

/** A header followed by interleaved samples. */
export interface PcmContainer extends SampleLayout {
  padsToEvenLength: boolean;
  /** Of one length whatever the numbers, since the last is written over the first. */
  header(frames: Frames, dataBytes: number): Uint8Array;
  /** Throws if the file may not grow to this size. */
  checkSize?(fileBytes: number): void;
}

export function openPcm(sink: ByteSink, options: WriteOptions, container: PcmContainer): Encoder {
  const pack = samplePacker(options, container);
  const file = new Appender(sink);
  file.append(container.header(0, 0));

  return {
    ceiling: CEILINGS[options.depth] ?? 1,
    write(block) {
      const bytes = pack(block);
      container.checkSize?.(file.size + bytes.length);
      file.append(bytes);
    },
    finish(frames) {
      if (container.padsToEvenLength) file.append(zeros(file.size % 2));
      sink.write(0, container.header(frames, frames * options.channels * bytesPerSample(options.depth)));
    },
  };
}
