/**
 * Apple Lossless. The decoder in the AAC package is not used: it rounds 32-bit samples, and it
 * allocates whatever length a damaged packet states.
 */
import type { Frames } from '#engine/quantities.ts';
import { damagedHeader, type Fields } from '../fields.ts';
import { allocateBlock, checkedLayout, integerDepth, sliceBlock } from '../stream.ts';
import {
  addPrediction,
  type Predictor,
  readPredictor,
  readResidual,
  type RiceTuning,
} from './alac-channel.ts';
import { BitReader } from './bit-reader.ts';
import { type PacketCodec, reorder } from './packet-codec.ts';

const MAX_PACKET_FRAMES = 65536;
const [SINGLE, PAIR, LOW_FREQUENCY, DATA, FILL] = [0, 1, 3, 4, 6];
const WAV_ORDERS: Partial<Record<number, number[]>> = {
  3: [1, 2, 0],
  4: [1, 2, 0, 3],
  5: [1, 2, 0, 3, 4],
  6: [1, 2, 0, 5, 3, 4],
  7: [1, 2, 0, 6, 5, 3, 4],
  8: [3, 4, 0, 7, 5, 6, 1, 2],
};

/** `config` is at the 24 bytes of an ALACSpecificConfig. */
export function openAlac(config: Fields): PacketCodec {
  const [packetFrames, bits] = [config.u32(), config.skip(1).u8()];
  const tuning = { adaptation: config.u8(), initialMean: config.u8(), maxLowBits: config.u8() };
  const channels = config.u8();
  const layout = checkedLayout(config.skip(10).u32(), channels);
  if (packetFrames < 1 || packetFrames > MAX_PACKET_FRAMES || bits < 8 || bits > 32) throw damagedHeader();
  const exactDepth = integerDepth(bits);
  const integers = Array.from({ length: channels }, () => new Int32Array(packetFrames));
  const output = allocateBlock(channels, packetFrames, exactDepth);
  const scale = 2 ** (1 - bits);
  return {
    format: { encoding: 'ALAC', bitDepth: bits, endianness: null, exactDepth },
    layout,
    packetFrames,
    delay: 0,
    decode(packet) {
      const frames = readPacket(new BitReader(packet), bits, tuning, integers);
      if (frames === 0) return undefined;
      output.forEach((samples, channel) => {
        const source = integers[channel];
        for (let at = 0; at < frames; at++) samples[at] = source[at] * scale;
      });
      return reorder(sliceBlock(output, 0, frames), WAV_ORDERS[channels]);
    },
  };
}

/** Returns the packet's length, or zero if it is damaged. */
function readPacket(reader: BitReader, bits: number, tuning: RiceTuning, channels: Int32Array[]): Frames {
  let frames = 0;
  for (let done = 0; done < channels.length;) {
    const element = reader.unsigned(3);
    if (element === DATA || element === FILL) {
      skipElement(reader, element);
    } else {
      const width = element === PAIR ? 2 : element === SINGLE || element === LOW_FREQUENCY ? 1 : Infinity;
      if (done + width > channels.length) return 0;
      const length = readAudioElement(reader, bits, tuning, channels.slice(done, done + width));
      if (length === 0 || (done > 0 && length !== frames)) return 0;
      [frames, done] = [length, done + width];
    }
    if (reader.isOverrun) return 0;
  }
  return frames;
}

function skipElement(reader: BitReader, element: number): void {
  const isAligned = element === DATA && (reader.unsigned(5) & 1) === 1;
  let bytes = reader.unsigned(element === DATA ? 8 : 4);
  if (element === DATA && bytes === 255) bytes += reader.unsigned(8);
  if (element === FILL && bytes === 15) bytes += reader.unsigned(8) - 1;
  if (isAligned) reader.alignToByte();
  reader.position += 8 * bytes;
}

function readAudioElement(
  reader: BitReader,
  bits: number,
  tuning: RiceTuning,
  buffers: Int32Array[],
): Frames {
  if ((reader.unsigned(16) & 0xfff) !== 0) return 0;
  const [isShort, plainBits, isUncompressed] = [
    reader.unsigned(1),
    8 * reader.unsigned(2),
    reader.unsigned(1),
  ];
  const frames = isShort ? reader.unsigned(32) : buffers[0].length;
  if (frames === 0 || frames > buffers[0].length) return 0;
  const channels = buffers.map((buffer) => buffer.subarray(0, frames));
  if (isUncompressed) {
    for (let at = 0; at < frames; at++) for (const samples of channels) samples[at] = reader.signed(bits);
    return frames;
  }

  const codedBits = bits - plainBits + channels.length - 1;
  if (codedBits < 1 || codedBits > 32) return 0;
  const [mixShift, mixWeight] = [reader.unsigned(8), reader.signed(8)];
  const predictors: Predictor[] = channels.map(() => readPredictor(reader));
  // The lowest bytes of deep samples are mostly noise, and are stored as they are, ahead of the rest.
  const plainStart = reader.position;
  reader.position += plainBits * frames * channels.length;
  for (const [index, samples] of channels.entries()) {
    if (!readResidual(reader, tuning, predictors[index], codedBits, samples)) return 0;
    addPrediction(predictors[index], codedBits, samples);
  }
  if (channels.length === 2 && mixWeight !== 0) unmix(channels[0], channels[1], mixWeight, mixShift);
  if (plainBits > 0) appendPlainBits(reader, plainStart, plainBits, channels);
  return frames;
}

function unmix(first: Int32Array, second: Int32Array, weight: number, shift: number): void {
  for (let at = 0; at < first.length; at++) {
    const right = first[at] - (Math.imul(second[at], weight) >> shift);
    first[at] = right + second[at];
    second[at] = right;
  }
}

function appendPlainBits(reader: BitReader, start: number, count: number, channels: Int32Array[]): void {
  const end = reader.position;
  reader.position = start;
  for (let at = 0; at < channels[0].length; at++) {
    for (const samples of channels) samples[at] = (samples[at] << count) | reader.unsigned(count);
  }
  reader.position = end;
}
