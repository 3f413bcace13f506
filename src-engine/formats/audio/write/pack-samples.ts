import type { Block, PreciseBlock } from '#engine/quantities.ts';
import { interleaveStereo } from '../stereo-kernels.ts';
import type { SampleDepth, WriteOptions } from '../types.ts';
import { MAX_ENCODER_FRAMES } from './encoder.ts';
import { integerInterleaver } from './interleaved-integers.ts';

// Typed arrays are several times faster than a DataView, and little-endian wherever Node and Electron run.

export interface SampleLayout {
  isLittleEndian: boolean;
  /** Whether 8-bit samples count up from the most negative level. */
  hasUnsignedBytes: boolean;
}

export function isFloat(depth: SampleDepth): boolean {
  return depth.endsWith('f');
}

export function bytesPerSample(depth: SampleDepth): number {
  return parseInt(depth) / 8;
}

function interleave(
  samples: Float32Array | Float64Array,
  target: Float32Array | Float64Array,
  offset: number,
  stride: number,
): void {
  const frames = samples.length;
  for (let frame = 0; frame < frames; frame++) target[offset + frame * stride] = samples[frame];
}

/** Four samples fill three words. Past the end a sample reads as undefined, which shifts like 0. */
function pack24(integers: Int32Array, words: Int32Array): void {
  for (let index = 0, word = 0; index < integers.length; index += 4, word += 3) {
    const second = integers[index + 1] & 0xff_ffff;
    const third = integers[index + 2] & 0xff_ffff;
    words[word] = (integers[index] & 0xff_ffff) | (second << 24);
    words[word + 1] = (second >> 8) | (third << 16);
    words[word + 2] = (third >> 16) | (integers[index + 3] << 8);
  }
}

function flipSignsOfBytes(words: Int32Array): void {
  for (let index = 0; index < words.length; index++) words[index] ^= 0x8080_8080;
}

function swapBytePairs(word: number): number {
  return ((word & 0x00ff_00ff) << 8) | ((word >> 8) & 0x00ff_00ff);
}

function reverseWord(word: number): number {
  return swapBytePairs((word << 16) | (word >>> 16));
}

/** Reverses the bytes of each sample of `size` bytes. */
function toBigEndian(bytes: Uint8Array, words: Int32Array, size: number): void {
  if (size === 2)
    for (let index = 0; index < words.length; index++) words[index] = swapBytePairs(words[index]);
  if (size === 4) for (let index = 0; index < words.length; index++) words[index] = reverseWord(words[index]);
  for (let index = 0; size === 3 && index < bytes.length; index += 3) {
    const lowest = bytes[index];
    bytes[index] = bytes[index + 2];
    bytes[index + 2] = lowest;
  }
  for (let index = 0; size === 8 && index < words.length; index += 2) {
    const low = words[index];
    words[index] = reverseWord(words[index + 1]);
    words[index + 1] = reverseWord(low);
  }
}

function littleEndianPacker(
  options: WriteOptions,
  buffer: ArrayBuffer,
): (block: Block | PreciseBlock) => void {
  const { depth, channels } = options;
  if (isFloat(depth)) {
    const floats = depth === '32f' ? new Float32Array(buffer) : new Float64Array(buffer);
    if (floats instanceof Float32Array && channels === 2) return (block) => interleaveStereo(block, floats);
    return (block) => block.forEach((samples, channel) => interleave(samples, floats, channel, channels));
  }
  const toIntegers = integerInterleaver(options);
  const words = new Int32Array(buffer);
  if (depth === '24') return (block) => pack24(toIntegers(block), words);
  const narrowed = depth === '8' ? new Int8Array(buffer) : depth === '16' ? new Int16Array(buffer) : words;
  return (block) => narrowed.set(toIntegers(block));
}

/** Turns blocks into the bytes of interleaved samples. Each result is valid until the next call. */
export function samplePacker(
  options: WriteOptions,
  layout: SampleLayout,
): (block: Block | PreciseBlock) => Uint8Array {
  const size = bytesPerSample(options.depth);
  const buffer = new ArrayBuffer(MAX_ENCODER_FRAMES * options.channels * size);
  const pack = littleEndianPacker(options, buffer);
  return (block) => {
    pack(block);
    const bytes = new Uint8Array(buffer, 0, block[0].length * block.length * size);
    const words = new Int32Array(buffer, 0, Math.ceil(bytes.length / 4));
    if (size === 1 && layout.hasUnsignedBytes) flipSignsOfBytes(words);
    if (!layout.isLittleEndian) toBigEndian(bytes, words, size);
    return bytes;
  };
}
