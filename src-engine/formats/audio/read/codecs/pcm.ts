import type { Block } from '#engine/quantities.ts';
import { unpackStereo16 } from '../../stereo-kernels.ts';
import type { Endianness } from '../fields.ts';
import { type Encoding, integerDepth, unsupportedEncoding } from '../stream.ts';
import type { FixedCodec } from './fixed-codec.ts';

type Samples = Float32Array | Float64Array;

/** Fills one channel. Each kind of word has a loop of its own, so that none makes a call per sample. */
type Unpack = (view: DataView, at: number, stride: number, output: Samples, little: boolean) => void;

const unsigned8: Unpack = (view, at, stride, output) => {
  for (let i = 0; i < output.length; i++, at += stride) output[i] = (view.getUint8(at) - 128) * 2 ** -7;
};

const signed8: Unpack = (view, at, stride, output) => {
  for (let i = 0; i < output.length; i++, at += stride) output[i] = view.getInt8(at) * 2 ** -7;
};

const signed16: Unpack = (view, at, stride, output, little) => {
  for (let i = 0; i < output.length; i++, at += stride) output[i] = view.getInt16(at, little) * 2 ** -15;
};

const signed24: Unpack = (view, at, stride, output, little) => {
  const [high, low] = little ? [2, 0] : [0, 1];
  for (let i = 0; i < output.length; i++, at += stride) {
    output[i] = ((view.getInt8(at + high) << 16) | view.getUint16(at + low, little)) * 2 ** -23;
  }
};

const signed32: Unpack = (view, at, stride, output, little) => {
  for (let i = 0; i < output.length; i++, at += stride) output[i] = view.getInt32(at, little) * 2 ** -31;
};

const float32: Unpack = (view, at, stride, output, little) => {
  for (let i = 0; i < output.length; i++, at += stride) output[i] = view.getFloat32(at, little);
};

const float64: Unpack = (view, at, stride, output, little) => {
  for (let i = 0; i < output.length; i++, at += stride) output[i] = view.getFloat64(at, little);
};

function signedWide(wordBytes: number): Unpack {
  return (view, at, stride, output, little) => {
    const [lowest, step] = little ? [0, 1] : [wordBytes - 1, -1];
    for (let i = 0; i < output.length; i++, at += stride) {
      let fraction = 0;
      let byte = at + lowest;
      for (let n = 1; n < wordBytes; n++, byte += step) fraction = (fraction + view.getUint8(byte)) / 256;
      output[i] = (view.getInt8(byte) + fraction) / 128;
    }
  };
}

export interface IntegerWords {
  bits: number;
  endianness: Endianness;
  /** By default the fewest that hold the bits. */
  wordBytes?: number;
  /** For words of one byte. */
  unsigned?: boolean;
  /** For 24 bits that sit at the bottom of a wider word, where the standards put them at the top. */
  lowAligned?: boolean;
}

export function integerPcm(channels: number, words: IntegerWords): FixedCodec {
  const { bits, endianness, wordBytes = Math.ceil(bits / 8), unsigned, lowAligned } = words;
  if (bits < 1 || wordBytes > 8) throw unsupportedEncoding(`${bits}-bit PCM`);
  const usedBytes = lowAligned ? 3 : wordBytes;
  const unpack = [unsigned ? unsigned8 : signed8, signed16, signed24, signed32][usedBytes - 1];
  const codec = interleaved(channels, wordBytes, unpack ?? signedWide(wordBytes), {
    encoding: 'PCM',
    bitDepth: bits,
    endianness: wordBytes > 1 ? endianness : null,
    exactDepth: integerDepth(8 * usedBytes),
  });
  const isLikeCompactDisc = channels === 2 && usedBytes === 2 && endianness === 'little';
  return isLikeCompactDisc
    ? { ...codec, decode: (bytes, output) => unpackStereo16(bytes, output as Block) }
    : codec;
}

export function floatPcm(channels: number, bits: number, endianness: Endianness): FixedCodec {
  if (bits !== 32 && bits !== 64) throw unsupportedEncoding(`${bits}-bit floating point`);
  const format: Encoding = { encoding: 'float', bitDepth: bits, endianness, exactDepth: `${bits}f` };
  return interleaved(channels, bits / 8, bits === 32 ? float32 : float64, format);
}

/** ITU-T G.711. A code is a sign, a three-bit segment and a four-bit step within it. */
export function companded(channels: number, law: 'A-law' | 'µ-law'): FixedCodec {
  const levels = Float32Array.from({ length: 256 }, (_, byte) => {
    const code = byte ^ (law === 'A-law' ? 0xd5 : 0xff);
    const [segment, step] = [(code >> 4) & 7, code & 15];
    const aLaw = segment === 0 ? 16 * step + 8 : (16 * step + 264) << (segment - 1);
    const size = law === 'A-law' ? aLaw : ((8 * step + 132) << segment) - 132;
    return (code & 0x80 ? 0 - size : size) / 32768;
  });
  const lookUp: Unpack = (view, at, stride, output) => {
    for (let i = 0; i < output.length; i++, at += stride) output[i] = levels[view.getUint8(at)];
  };
  return interleaved(channels, 1, lookUp, { encoding: law, bitDepth: 8, endianness: null, exactDepth: '16' });
}

function interleaved(channels: number, wordBytes: number, unpack: Unpack, format: Encoding): FixedCodec {
  const packetBytes = channels * wordBytes;
  const little = format.endianness === 'little';
  return {
    format,
    packetBytes,
    framesIn: (bytes) => Math.floor(bytes / packetBytes),
    decode(bytes, output) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      output.forEach((samples, channel) => unpack(view, channel * wordBytes, packetBytes, samples, little));
    },
  };
}
