import { decoder as createDecoder } from '@audio/decode-aac';
import { InputError } from '#engine/errors.ts';
import type { Block } from '#engine/quantities.ts';
import { damagedHeader } from '../fields.ts';
import { allocateBlock, checkedLayout, perceptual, unsupportedEncoding } from '../stream.ts';
import { AAC_RATES } from './aac-config.ts';
import { BitReader } from './bit-reader.ts';
import { type PacketCodec, reorder } from './packet-codec.ts';

type Faad = Awaited<ReturnType<typeof createDecoder>>;

const PROBED_PACKETS = 64;
const [SBR_OBJECT, PS_OBJECT, ESCAPE_OBJECT] = [5, 29, 31];
/** The filter banks of spectral band replication delay the audio by this much. */
const SBR_DELAY = 962;
/** The extension of a config that says "no spectral band replication". */
const NO_SBR = [0x56, 0xe5, 0x00];
/** The package puts up to six channels in WAV order itself. */
const ORDER_7_1 = [1, 2, 0, 7, 5, 6, 3, 4];

/** `config` is an AudioSpecificConfig. Only decoding shows the true rate and channels, so `packets` are tried. */
export async function openAac(config: Uint8Array, packets: Iterable<Uint8Array>): Promise<PacketCodec> {
  const reader = new BitReader(config);
  const [object, rateIndex] = [reader.unsigned(5), reader.unsigned(4)];
  const coreRate = rateIndex === 15 ? reader.unsigned(24) : AAC_RATES[rateIndex];
  const channelConfig = reader.unsigned(4);
  if (reader.isOverrun || !coreRate) throw damagedHeader();
  if (object === ESCAPE_OBJECT) throw unsupportedEncoding('xHE-AAC or AAC-ELD');

  // Unless told otherwise, FAAD2 doubles every rate up to 24 kHz. Told so, it still follows the packets.
  const isSilentOnSbr =
    object !== SBR_OBJECT && object !== PS_OBJECT && config.subarray(2).every((byte) => !byte);
  const asc = isSilentOnSbr && channelConfig > 0 ? Uint8Array.of(config[0], config[1], ...NO_SBR) : config;
  const sample = await probe(asc, packets);
  const layout = checkedLayout(sample.sampleRate, sample.channelData.length);
  const packetFrames = sample.channelData[0].length;
  const hasSbr = layout.sampleRate > 1.5 * coreRate;
  const order = channelConfig === 7 && layout.channels === 8 ? ORDER_7_1 : undefined;

  const faad = await openFaad(asc);
  let isFirst = true;
  return {
    format: perceptual(hasSbr ? 'HE-AAC' : 'AAC'),
    layout,
    packetFrames,
    delay: hasSbr ? SBR_DELAY : 0,
    decode(packet) {
      const block: Block = tryDecode(faad, packet)?.channelData ?? [];
      const isWithheld = isFirst && block.length === 0;
      isFirst = false;
      // FAAD2 keeps its first packet back. That one is priming, so silence holds its place.
      if (isWithheld) return allocateBlock(layout.channels, packetFrames, null);
      return block.length === layout.channels ? reorder(block, order) : undefined;
    },
    close: () => faad.free(),
  };
}

async function probe(asc: Uint8Array, packets: Iterable<Uint8Array>): Promise<ReturnType<Faad['decode']>> {
  const faad = await openFaad(asc);
  try {
    let tried = 0;
    for (const packet of packets) {
      const result = tryDecode(faad, packet);
      if (result?.channelData[0]?.length) return result;
      if (++tried === PROBED_PACKETS) break;
    }
  } finally {
    faad.free();
  }
  throw new InputError('it holds no AAC audio that can be decoded');
}

async function openFaad(asc: Uint8Array): Promise<Faad> {
  try {
    return await createDecoder({ asc });
  } catch {
    throw unsupportedEncoding('an unusual kind of AAC');
  }
}

function tryDecode(faad: Faad, packet: Uint8Array): ReturnType<Faad['decode']> | undefined {
  try {
    return faad.decode(packet);
  } catch {
    return undefined;
  }
}
