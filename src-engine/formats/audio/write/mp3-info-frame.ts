import type { Frames, Hertz } from '#engine/quantities.ts';
import { bitrateTable, framesPerPacket, MPEG_1_RATES, sideInfoBytes } from '../mpeg-tables.ts';
import { bigEndian, joinBytes, MAX_UINT32, zeros } from './bytes.ts';

export interface Mp3Stream {
  sampleRate: Hertz;
  channels: number;
  kilobitsPerSecond: number;
}

/** What follows the info frame. */
export interface Mp3Contents {
  frames: Frames;
  bytes: number;
  crc: number;
}

/** The silence that LAME puts first. Decoders add their own 529 frames to this figure. */
const ENCODER_DELAY: Frames = 576;
/** Decoders trust the delay and padding only after a name that they know. lamejs is a port of this one. */
const ENCODER_NAME = 'LAME3.98r';
/** The version bits for MPEG 1, 2 and 2.5, each of which halves the rates of the one before. */
const VERSION_BITS = [3, 2, 0];
const HAS_COUNT_SIZE_CONTENTS_AND_QUALITY = 0xf;
const CONSTANT_BITRATE = 1;
const XING_AND_LAME_BYTES = 156;

const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  return crc;
});

/** CRC-16/ARC, continued from `crc`. */
export function lameCrc(bytes: Uint8Array, crc = 0): number {
  for (let index = 0; index < bytes.length; index++)
    crc = (crc >> 8) ^ CRC_TABLE[(crc ^ bytes[index]) & 0xff];
  return crc;
}

/**
 * A silent first frame with the Xing and LAME tags, from which a decoder learns how much to cut off each
 * end. Its length depends on `stream` alone.
 */
export function infoFrame(
  { sampleRate, channels, kilobitsPerSecond }: Mp3Stream,
  contents: Mp3Contents,
): Uint8Array {
  const halvings = VERSION_BITS.findIndex((_, count) => MPEG_1_RATES.includes(sampleRate << count));
  const isMono = channels === 1;
  const packetFrames = framesPerPacket(3, sampleRate);
  const sideInfo = zeros(sideInfoBytes(sampleRate, isMono));
  const packetBytesAt = (bitrate: number): number => (packetFrames * bitrate * 125) / sampleRate;

  // The frames of the lowest bit rates are too small for the tags, so this one may need a higher rate.
  const bitrates = bitrateTable(3, sampleRate);
  const bitrateIndex = bitrates.findIndex(
    (bitrate) =>
      bitrate >= kilobitsPerSecond && packetBytesAt(bitrate) >= 4 + sideInfo.length + XING_AND_LAME_BYTES,
  );
  const frame = zeros(Math.floor(packetBytesAt(bitrates[bitrateIndex])));
  const header = Uint8Array.of(
    0xff,
    0xe3 | (VERSION_BITS[halvings] << 3),
    ((bitrateIndex + 1) << 4) | (MPEG_1_RATES.indexOf(sampleRate << halvings) << 2),
    isMono ? 0xc4 : 0x04,
  );

  // At a constant bit rate the stream stays within a byte of its mean, so its size gives the count.
  const packets = Math.round(contents.bytes / packetBytesAt(kilobitsPerSecond));
  const padding = Math.max(0, packets * packetFrames - ENCODER_DELAY - contents.frames);
  const streamBytes = bigEndian(4, Math.min(frame.length + contents.bytes, MAX_UINT32));
  const xing = [
    // "Info" would tell players that this frame's bit rate is that of all the others.
    bitrates[bitrateIndex] === kilobitsPerSecond ? 'Info' : 'Xing',
    bigEndian(4, HAS_COUNT_SIZE_CONTENTS_AND_QUALITY),
    bigEndian(4, packets),
    streamBytes,
    zeros(100).map((_, percent) => (percent * 256) / 100),
    zeros(4),
  ];
  const lame = [
    ENCODER_NAME,
    Uint8Array.of(CONSTANT_BITRATE),
    // Low-pass, ReplayGain and encoder flags, all unknown.
    zeros(10),
    Uint8Array.of(Math.min(kilobitsPerSecond, 255)),
    bigEndian(3, (ENCODER_DELAY << 12) | padding),
    zeros(4),
    streamBytes,
    bigEndian(2, contents.crc),
  ];
  const tags = joinBytes(header, sideInfo, xing, lame);
  frame.set(joinBytes(tags, bigEndian(2, lameCrc(tags))));
  return frame;
}
