import type { Frames } from '#engine/quantities.ts';
import { DAMAGED, type Input } from '../input.ts';
import { allocateBlock, type AudioStream, type DecodedBlock, type Encoding, type Layout } from '../stream.ts';
import { trim } from '../trim.ts';

const MAX_EXCESS_DAMAGED_PACKETS = 256;

/** An encoding whose packets vary in size, so that a container has to mark them off. */
export interface PacketCodec {
  format: Encoding;
  layout: Layout;
  /** The silence that stands in for a damaged packet; zero where packets vary in length. */
  packetFrames: Frames;
  /** What the decoder adds before the audio, beyond the priming that a container states. */
  delay: Frames;
  /** Undefined for a damaged packet. The block is valid until the next call. */
  decode(packet: Uint8Array): DecodedBlock | undefined;
  close?(): void;
}

export function* decodePackets(
  input: Input,
  codec: PacketCodec,
  packets: Iterable<Uint8Array>,
): Generator<DecodedBlock> {
  let [good, bad] = [0, 0];
  for (const packet of packets) {
    const block = codec.decode(packet);
    if (block) good++;
    else input.warn(DAMAGED);
    // An index that points at something other than audio would otherwise give hours of silence.
    if (!block && ++bad > good + MAX_EXCESS_DAMAGED_PACKETS) return;
    yield block ?? allocateBlock(codec.layout.channels, codec.packetFrames, codec.format.exactDepth);
  }
}

/** `order` lists, for each channel in WAV order, its place in the codec's. */
export function reorder(block: DecodedBlock, order: readonly number[] | undefined): DecodedBlock {
  return order ? (order.map((channel) => block[channel]) as DecodedBlock) : block;
}

/** The part of the decoded packets that is the recording. */
export interface Span {
  skip: Frames;
  /** Undefined if the audio runs to the last packet's end. */
  length?: Frames;
  /** Of all the packets. */
  estimate: Frames;
}

export function packetStream(
  input: Input,
  container: string,
  codec: PacketCodec,
  packets: () => Iterable<Uint8Array>,
  { skip, length, estimate }: Span,
): AudioStream {
  const expectedFrames = length ?? Math.max(0, estimate - skip);
  return {
    info: { container, ...codec.format, ...codec.layout, expectedFrames },
    blocks: () => trim(decodePackets(input, codec, packets()), skip > 0 ? skip + codec.delay : 0, length),
    close: () => codec.close?.(),
  };
}
