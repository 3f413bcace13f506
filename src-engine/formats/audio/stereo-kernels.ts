import { onFirstUse, threadMemory } from '#engine/kernels/thread-memory.ts';
import type { Block, Frames } from '#engine/quantities.ts';

/** The commonest two layouts of samples in a file, which are worth a kernel each. */

const PIECE: Frames = 16_384;

const workspace = onFirstUse(() => {
  const memory = threadMemory();
  const [left, right, pairs] = [PIECE, PIECE, 2 * PIECE].map((floats) => memory.allocate(floats));
  const bytes = new Uint8Array(pairs.buffer, pairs.byteOffset, pairs.byteLength);
  return { kernels: memory.kernels, left, right, pairs, bytes };
});

export function unpackStereo16(source: Uint8Array, block: Block): void {
  const { kernels, left, right, bytes } = workspace();
  for (let start = 0; start < block[0].length; start += PIECE) {
    const frames = Math.min(PIECE, block[0].length - start);
    bytes.set(source.subarray(4 * start, 4 * (start + frames)));
    kernels.splitIntegerPairs(left.byteOffset, right.byteOffset, bytes.byteOffset, frames);
    block[0].set(left.subarray(0, frames), start);
    block[1].set(right.subarray(0, frames), start);
  }
}

export function interleaveStereo(
  block: readonly (Float32Array | Float64Array)[],
  target: Float32Array,
): void {
  const { kernels, left, right, pairs } = workspace();
  for (let start = 0; start < block[0].length; start += PIECE) {
    const frames = Math.min(PIECE, block[0].length - start);
    left.set(block[0].subarray(start, start + frames));
    right.set(block[1].subarray(start, start + frames));
    kernels.joinPairs(pairs.byteOffset, left.byteOffset, right.byteOffset, frames);
    target.set(pairs.subarray(0, 2 * frames), 2 * start);
  }
}
