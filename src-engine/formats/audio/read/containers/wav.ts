import { InputError } from '#engine/errors.ts';
import { type FixedCodec, fixedStream } from '../codecs/fixed-codec.ts';
import { gsm } from '../codecs/gsm.ts';
import { wavImaAdpcm } from '../codecs/ima-adpcm.ts';
import { msAdpcm, type Weights } from '../codecs/ms-adpcm.ts';
import { companded, floatPcm, integerPcm } from '../codecs/pcm.ts';
import { damagedHeader, type Endianness, Fields } from '../fields.ts';
import type { ByteRange, Input } from '../input.ts';
import { type AudioStream, checkedLayout, type Layout, unsupportedEncoding } from '../stream.ts';
import { type Chunk, mendAudioChunk, readChunks } from './iff-chunks.ts';
import { readSamplerInfo, readWavCues } from './wav-cues.ts';

const TAG = { pcm: 1, msAdpcm: 2, float: 3, aLaw: 6, muLaw: 7, ima: 0x11, gsm: 0x31, extensible: 0xfffe };
const MPEG_TAGS = [0x50, 0x55];
const OTHER_ENCODINGS: Partial<Record<number, string>> = {
  0x22: 'TrueSpeech',
  0x40: 'G.721 ADPCM',
  0x45: 'G.726 ADPCM',
  0x160: 'Windows Media Audio',
  0x161: 'Windows Media Audio',
  0x2000: 'AC-3',
  0x2001: 'DTS',
};

interface WavFormat {
  tag: number;
  layout: Layout;
  packetBytes: number;
  bits: number;
  /** Zero unless the header is extensible. */
  validBits: number;
  endianness: Endianness;
  extension: Fields;
}

export async function openWav(input: Input, start: number): Promise<AudioStream> {
  const signature = input.ascii(start, 4);
  const endianness = signature === 'RIFX' ? 'big' : 'little';
  const chunks = readWavChunks(input, start, endianness);
  const [header, data, fact] = ['fmt ', 'data', 'fact'].map((id) => chunks.find((chunk) => chunk.id === id));
  if (!header) throw damagedHeader();
  const format = readFormat(Fields.of(input, header, endianness), endianness);
  if (!data) throw new InputError('it holds no audio data');

  const range = input.clip(data);
  const container = signature === 'RIFF' ? 'WAV' : signature;
  const cues = readWavCues(input, chunks, endianness);
  if (MPEG_TAGS.includes(format.tag)) {
    const stream = await (await import('./mpeg.ts')).openMpeg(input, range);
    if (!stream) throw new InputError('it holds no audio data');
    return { ...stream, info: { ...stream.info, container }, cues };
  }
  const codec = chooseCodec(input, format, range);
  let frames = codec.framesIn(range.end - range.start);
  // The count in `fact` is often wrong, so it is trusted only to take the padding off the last packet.
  const count = fact && Fields.of(input, fact, endianness, 4);
  const stated = count?.remaining === 4 ? count.u32() : 0;
  if (stated > 0 && stated < frames && frames - stated < codec.framesIn(codec.packetBytes)) frames = stated;
  return {
    ...fixedStream(input, container, format.layout, codec, range, frames),
    cues,
    sampler: readSamplerInfo(input, chunks, endianness),
  };
}

function readWavChunks(input: Input, start: number, endianness: Endianness): Chunk[] {
  let largeSize = 0;
  // The size of the whole is wrong too often to be used.
  return readChunks(input, { start: start + 12, end: input.size }, endianness, (chunk) => {
    if (chunk.id === 'ds64') largeSize = Fields.of(input, chunk, endianness, 16).skip(8).i64();
    if (chunk.id !== 'data') return chunk;
    return largeSize > 0 ? { ...chunk, end: chunk.start + largeSize } : mendAudioChunk(input, chunk);
  });
}

function readFormat(fields: Fields, endianness: Endianness): WavFormat {
  const [tag, channels, sampleRate] = [fields.u16(), fields.u16(), fields.u32()];
  const packetBytes = fields.skip(4).u16();
  const bits = fields.remaining >= 2 ? fields.u16() : 8;
  const layout = checkedLayout(sampleRate, channels);
  const format = { tag, layout, packetBytes, bits, validBits: 0, endianness, extension: fields };
  if (tag !== TAG.extensible) return format;
  const validBits = fields.skip(2).u16();
  // The real tag opens a GUID. In RIFX some programs swap it as 16 bits and some as 32.
  return { ...format, validBits, tag: fields.skip(4).u16() || fields.u16() };
}

function chooseCodec(input: Input, format: WavFormat, data: ByteRange): FixedCodec {
  const { tag, layout, packetBytes, bits, endianness } = format;
  switch (tag) {
    case TAG.pcm:
      return integerCodec(input, format, data);
    case TAG.float:
      return floatPcm(layout.channels, bits, endianness);
    case TAG.aLaw:
      return companded(layout.channels, 'A-law');
    case TAG.muLaw:
      return companded(layout.channels, 'µ-law');
    case TAG.ima:
      if (bits !== 4) throw unsupportedEncoding(`${bits}-bit IMA ADPCM`);
      return wavImaAdpcm(layout.channels, packetBytes);
    case TAG.msAdpcm:
      return msAdpcm(layout.channels, packetBytes, readWeights(format.extension));
    case TAG.gsm:
      return gsm(layout.channels, 'wav');
    default:
      throw unsupportedEncoding(OTHER_ENCODINGS[tag] ?? `WAV format 0x${tag.toString(16).padStart(4, '0')}`);
  }
}

function integerCodec(input: Input, format: WavFormat, data: ByteRange): FixedCodec {
  const { layout, packetBytes, bits, validBits, endianness } = format;
  const [least, stated] = [Math.ceil(bits / 8), packetBytes / layout.channels];
  // A stated word of 4 bytes for 16 bits is more often a wrong header than a padded word.
  const wordBytes =
    bits > 16 && stated === 4 && least < 4 ? 4 : bits % 8 && stated === least + 1 ? stated : least;
  // ALSA's recorder puts 24 bits at the bottom of the word, which then shows in a lowest byte that is in use.
  const lowAligned =
    bits === 24 &&
    wordBytes === 4 &&
    endianness === 'little' &&
    input
      .peek(data.start, Math.min(1 << 20, data.end - data.start))
      .some((byte, at) => at % 4 === 0 && byte > 0);
  const significant = validBits > 0 && validBits < bits ? validBits : bits;
  return integerPcm(layout.channels, {
    bits: significant,
    wordBytes,
    endianness,
    unsigned: true,
    lowAligned,
  });
}

function readWeights(extension: Fields): Weights[] {
  const weights: Weights[] = [];
  const count = extension.remaining >= 6 ? extension.skip(4).u16() : 0;
  while (weights.length < count && extension.remaining >= 4) weights.push([extension.i16(), extension.i16()]);
  return weights;
}
