/** The codecs that Ogg carries, each set up from the first packets of its stream. */
import { damagedHeader, Fields } from '../fields.ts';
import { checkedLayout, perceptual, unsupportedEncoding } from '../stream.ts';
import { flacEncoding, FlacFrameDecoder, isSameFormat, parseFrameHeader, parseStreamInfo } from './flac.ts';
import { type PacketCodec, reorder } from './packet-codec.ts';

const OPUS_RATE = 48000;
const FLAC_STREAM_INFO_OFFSET = 17;
/** From the order that Vorbis defined and Opus took over. */
const WAV_ORDERS: Partial<Record<number, number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};

export interface OggCodec extends PacketCodec {
  isAudio: (packet: Uint8Array) => boolean;
}

const CODECS = [
  { signature: '\x01vorbis', name: 'Vorbis', open: openVorbis },
  { signature: 'OpusHead', name: 'Opus', open: openOpus },
  { signature: '\x7fFLAC', name: 'FLAC', open: openFlac },
  { signature: 'Speex', name: 'Speex' },
  { signature: 'CELT', name: 'CELT' },
];

/** `head` is the start of a stream's first packet. Streams that are not audio have no name. */
export function oggCodecName(head: string): { name?: string; isReadable: boolean } {
  const codec = CODECS.find(({ signature }) => head.startsWith(signature));
  return { name: codec?.name, isReadable: codec?.open !== undefined };
}

export async function openOggCodec(headers: Uint8Array[]): Promise<OggCodec> {
  const open = CODECS.find(({ signature }) => startsWith(headers[0], signature))?.open;
  if (!open) throw damagedHeader();
  return open(headers);
}

function startsWith(packet: Uint8Array, signature: string): boolean {
  return String.fromCharCode(...packet.subarray(0, signature.length)) === signature;
}

function openFlac([head]: Uint8Array[]): OggCodec {
  const stream = parseStreamInfo(head.subarray(FLAC_STREAM_INFO_OFFSET));
  const decoder = new FlacFrameDecoder();
  return {
    format: flacEncoding(stream),
    layout: checkedLayout(stream.sampleRate, stream.channels),
    packetFrames: 0,
    delay: 0,
    isAudio: (packet) => packet[0] === 0xff,
    decode(packet) {
      const header = parseFrameHeader(packet, stream);
      const result = header && isSameFormat(header, stream) ? decoder.decode(packet, header) : 'invalid';
      return typeof result === 'string' ? undefined : result.block;
    },
  };
}

/** RFC 7845, section 5.1. */
async function openOpus([head]: Uint8Array[]): Promise<OggCodec> {
  const fields = new Fields(head, 'little').skip(9);
  const [channels, preSkip, outputGain, family] = [
    fields.u8(),
    fields.u16(),
    fields.skip(4).i16(),
    fields.u8(),
  ];
  const layout = checkedLayout(OPUS_RATE, channels);
  if (family === 3) throw unsupportedEncoding('Opus with an ambisonic mixing matrix');
  const mapping = family > 0 && {
    streamCount: fields.u8(),
    coupledStreamCount: fields.u8(),
    channelMappingTable: fields.bytes(channels),
  };
  const decoder = await (await import('@audio/decode-opus/core')).createOpusDecoder();
  try {
    decoder.configure({ channels, outputGain, ...mapping });
  } catch {
    decoder.free();
    throw damagedHeader();
  }
  return {
    format: perceptual('Opus'),
    layout,
    packetFrames: 0,
    delay: preSkip,
    isAudio: (packet) =>
      packet.length > 0 && !startsWith(packet, 'OpusHead') && !startsWith(packet, 'OpusTags'),
    decode(packet) {
      const { channelData } = decoder.decodeFrames([packet]);
      return channelData.length === channels
        ? reorder(channelData, family === 1 ? WAV_ORDERS[channels] : undefined)
        : undefined;
    },
    close: () => decoder.free(),
  };
}

/** The libvorbis inside the package, which exports only a decoder of whole Ogg files. */
interface LibVorbis {
  sendSetupHeader(packet: Uint8Array): void;
  initDsp(): void;
  decodePackets(packets: Uint8Array[]): { channelData: Float32Array[]; errors: unknown[] };
}

async function openVorbis(headers: Uint8Array[]): Promise<OggCodec> {
  const fields = new Fields(headers[0], 'little').skip(11);
  const channels = fields.u8();
  const layout = checkedLayout(fields.u32(), channels);
  const setup = headers.find((packet) => startsWith(packet, '\x05vorbis'));
  if (!setup) throw damagedHeader();
  const owner = await (await import('@audio/decode-vorbis')).decoder();
  const vorbis = (owner as unknown as { _decoder: LibVorbis })._decoder;
  try {
    vorbis.sendSetupHeader(headers[0]);
    vorbis.sendSetupHeader(setup);
    vorbis.initDsp();
  } catch {
    throw damagedHeader();
  }
  return {
    format: perceptual('Vorbis'),
    layout,
    packetFrames: 0,
    delay: 0,
    isAudio: (packet) => packet.length > 0 && packet[0] % 2 === 0,
    decode(packet) {
      try {
        const { channelData, errors } = vorbis.decodePackets([packet]);
        return errors.length === 0 && channelData.length === channels
          ? reorder(channelData, WAV_ORDERS[channels])
          : undefined;
      } catch {
        return undefined;
      }
    },
    // Each decoder has a WebAssembly memory of its own, which goes with it when it is collected.
  };
}
