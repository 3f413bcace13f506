import type { Block, Frames, PreciseBlock } from '#engine/quantities.ts';
import type { ByteSink } from '../../byte-streams.ts';
import type { SampleDepth, WriteOptions } from '../types.ts';
import { zeros } from './bytes.ts';
import { Appender, type Encoder, MAX_ENCODER_FRAMES } from './encoder.ts';
import { integerInterleaver } from './interleaved-integers.ts';

const MAX_FLOAT32 = (2 - 2 ** -23) * 2 ** 127;
const CEILINGS: Partial<Record<SampleDepth, number>> = { '32f': MAX_FLOAT32, '64f': Number.MAX_VALUE };

/** A header followed by interleaved samples. */
export interface PcmContainer {
  isLittleEndian: boolean;
  /** Whether 8-bit samples count up from the most negative level. */
  hasUnsignedBytes: boolean;
  padsToEvenLength: boolean;
  /** Of one length whatever the numbers, since the last is written over the first. */
  header(frames: Frames, dataBytes: number): Uint8Array;
  /** Throws if the file may not grow to this size. */
  checkSize?(fileBytes: number): void;
}

export function isFloat(depth: SampleDepth): boolean {
  return depth.endsWith('f');
}

export function bytesPerSample(depth: SampleDepth): number {
  return parseInt(depth) / 8;
}

/** Every sample is stored as four bytes, and the next one overwrites those that it has to spare. */
function packIntegers(integers: Int32Array, view: DataView, size: number, container: PcmContainer): void {
  const count = integers.length;
  if (container.isLittleEndian) {
    const bias = size === 1 && container.hasUnsignedBytes ? 128 : 0;
    for (let index = 0; index < count; index++) view.setInt32(index * size, integers[index] + bias, true);
  } else {
    const shift = 32 - 8 * size;
    for (let index = 0; index < count; index++) view.setInt32(index * size, integers[index] << shift, false);
  }
}

function packFloats(
  block: Block | PreciseBlock,
  view: DataView,
  size: number,
  isLittleEndian: boolean,
): void {
  const stride = block.length * size;
  for (let channel = 0; channel < block.length; channel++) {
    const samples = block[channel];
    const frames = samples.length;
    for (let frame = 0, at = channel * size; frame < frames; frame++, at += stride) {
      if (size === 4) view.setFloat32(at, samples[frame], isLittleEndian);
      else view.setFloat64(at, samples[frame], isLittleEndian);
    }
  }
}

export function openPcm(sink: ByteSink, options: WriteOptions, container: PcmContainer): Encoder {
  const size = bytesPerSample(options.depth);
  const frameBytes = size * options.channels;
  const bytes = zeros(MAX_ENCODER_FRAMES * frameBytes + Int32Array.BYTES_PER_ELEMENT);
  const view = new DataView(bytes.buffer);
  const toIntegers = isFloat(options.depth) ? undefined : integerInterleaver(options);
  const file = new Appender(sink);
  file.append(container.header(0, 0));

  return {
    ceiling: CEILINGS[options.depth] ?? 1,
    write(block) {
      const length = block[0].length * frameBytes;
      container.checkSize?.(file.size + length);
      if (toIntegers) packIntegers(toIntegers(block), view, size, container);
      else packFloats(block, view, size, container.isLittleEndian);
      file.append(bytes.subarray(0, length));
    },
    finish(frames) {
      if (container.padsToEvenLength) file.append(zeros(file.size % 2));
      sink.write(0, container.header(frames, frames * frameBytes));
    },
  };
}
