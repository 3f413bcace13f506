import { Quantizer } from '#engine/dsp/dither.ts';
import type { Block, PreciseBlock } from '#engine/quantities.ts';
import type { WriteOptions } from '../types.ts';
import { MAX_ENCODER_FRAMES } from './encoder.ts';

/** Rounds blocks to the depth of the file. Each result is valid until the next call. */
export function integerInterleaver({
  channels,
  depth,
  dither,
}: WriteOptions): (block: Block | PreciseBlock) => Int32Array<ArrayBuffer> {
  const bits = parseInt(depth);
  const quantizers = Array.from({ length: channels }, (_, seed) => new Quantizer({ bits, dither, seed }));
  const integers = new Int32Array(MAX_ENCODER_FRAMES * channels);
  return (block) => {
    quantizers.forEach((quantizer, channel) =>
      quantizer.quantize(block[channel], integers, channel, channels),
    );
    return integers.subarray(0, block[0].length * channels);
  };
}
