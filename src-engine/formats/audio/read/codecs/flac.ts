/** FLAC frames, after RFC 9639. */
import type { Frames } from '#engine/quantities.ts';
import { crc16, crc8 } from '../../checksums.ts';
import { damagedHeader } from '../fields.ts';
import { allocateBlock, type DecodedBlock, type Encoding, integerDepth, type Layout } from '../stream.ts';
import { BitReader } from './bit-reader.ts';
import { readSubframe } from './flac-subframe.ts';

export const STREAM_INFO_BYTES = 34;
export const MAX_FRAME_HEADER_BYTES = 16;

const RATES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];
const DEPTHS = [0, 8, 12, 0, 16, 20, 24, 32];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];

export interface FlacFormat extends Layout {
  bits: number;
}

export interface StreamInfo extends FlacFormat {
  /** Zero if unknown. */
  totalFrames: Frames;
}

export interface FrameHeader extends FlacFormat {
  frames: Frames;
  /** The count of blocks before this one, or of samples if the block size varies. */
  serial: number;
  variableSize: boolean;
  channelCode: number;
  headerBytes: number;
}

export function parseStreamInfo(bytes: Uint8Array): StreamInfo {
  if (bytes.length < STREAM_INFO_BYTES) throw damagedHeader();
  const reader = new BitReader(bytes, 80);
  return {
    sampleRate: reader.unsigned(20),
    channels: reader.unsigned(3) + 1,
    bits: reader.unsigned(5) + 1,
    totalFrames: reader.unsigned(36),
  };
}

export function flacEncoding({ bits }: FlacFormat): Encoding {
  return { encoding: 'FLAC', bitDepth: bits, endianness: null, exactDepth: integerDepth(bits) };
}

export function isSameFormat(a: FlacFormat, b: FlacFormat): boolean {
  return a.sampleRate === b.sampleRate && a.channels === b.channels && a.bits === b.bits;
}

/** A frame may leave its rate and depth to `stream`. */
export function parseFrameHeader(bytes: Uint8Array, stream?: FlacFormat): FrameHeader | undefined {
  if (bytes[0] !== 0xff || (bytes[1] & 0xfe) !== 0xf8) return undefined;
  const reader = new BitReader(bytes, 16);
  const [sizeCode, rateCode, channelCode, depthCode] = [4, 4, 4, 3].map((count) => reader.unsigned(count));
  if (reader.unsigned(1) || sizeCode === 0 || rateCode === 15 || channelCode > MID_SIDE) return undefined;

  // The serial number is coded like a character of UTF-8.
  const ones = Math.clz32(~reader.peek());
  if (ones === 1 || ones > 7) return undefined;
  let serial = reader.unsigned(8) & (0x7f >> ones);
  for (let byte = 1; byte < ones; byte++) serial = serial * 64 + (reader.unsigned(8) & 0x3f);

  const frames = readBlockSize(reader, sizeCode);
  const sampleRate = rateCode === 0 ? stream?.sampleRate : readRate(reader, rateCode);
  const bits = depthCode === 0 ? stream?.bits : DEPTHS[depthCode];
  const headerBytes = reader.position / 8 + 1;
  if (!sampleRate || !bits || headerBytes > bytes.length || crc8(bytes.subarray(0, headerBytes)))
    return undefined;
  const channels = channelCode < LEFT_SIDE ? channelCode + 1 : 2;
  return {
    sampleRate,
    channels,
    bits,
    frames,
    serial,
    variableSize: bytes[1] === 0xf9,
    channelCode,
    headerBytes,
  };
}

function readBlockSize(reader: BitReader, code: number): Frames {
  if (code === 1) return 192;
  if (code <= 5) return 144 << code;
  return code <= 7 ? reader.unsigned(8 * (code - 5)) + 1 : 1 << code;
}

function readRate(reader: BitReader, code: number): number {
  if (code === 12) return 1000 * reader.unsigned(8);
  return code > 12 ? reader.unsigned(16) * (code === 14 ? 10 : 1) : RATES[code];
}

export class FlacFrameDecoder {
  #integers: Float64Array[] = [];
  #output: DecodedBlock = [];

  /** Gives the audio, which is valid until the next call, and the size of the frame that starts `bytes`. */
  decode(
    bytes: Uint8Array,
    header: FrameHeader,
  ): { block: DecodedBlock; size: number } | 'overrun' | 'invalid' {
    const { channels, frames, bits, channelCode } = header;
    if (this.#output.length !== channels || this.#output[0].length !== frames) {
      this.#integers = Array.from({ length: channels }, () => new Float64Array(frames));
      this.#output = allocateBlock(channels, frames, integerDepth(bits));
    }
    const reader = new BitReader(bytes, 8 * header.headerBytes);
    const side = channelCode < LEFT_SIDE ? -1 : channelCode === SIDE_RIGHT ? 0 : 1;
    const isValid = this.#integers.every((samples, channel) =>
      readSubframe(reader, channel === side ? bits + 1 : bits, samples),
    );
    const size = Math.ceil(reader.position / 8) + 2;
    if (size > bytes.length) return 'overrun';
    if (!isValid || crc16(bytes.subarray(0, size)) !== 0) return 'invalid';

    if (side >= 0) restoreStereo(channelCode, this.#integers[0], this.#integers[1]);
    this.#integers.forEach((samples, channel) => scale(samples, 2 ** (1 - bits), this.#output[channel]));
    return { block: this.#output, size };
  }
}

function restoreStereo(channelCode: number, first: Float64Array, second: Float64Array): void {
  for (let at = 0; at < first.length; at++) {
    const side = channelCode === SIDE_RIGHT ? first[at] : second[at];
    if (channelCode === SIDE_RIGHT) first[at] += second[at];
    // The mid channel was rounded down, which this rounding up makes good.
    else if (channelCode === MID_SIDE) first[at] += Math.ceil(side / 2);
    second[at] = first[at] - side;
  }
}

function scale(samples: Float64Array, factor: number, output: Float32Array | Float64Array): void {
  for (let at = 0; at < samples.length; at++) output[at] = samples[at] * factor;
}
