import { AAC_RATES } from '../codecs/aac-config.ts';
import { packetStream } from '../codecs/packet-codec.ts';
import type { ByteRange, Input } from '../input.ts';
import { type AudioStream, unsupportedEncoding } from '../stream.ts';
import { findFirstFrame, type SyncedFrame, walkFrames, withoutTrailingTags } from './synced-frames.ts';

/** Its signature is the AudioSpecificConfig that the header amounts to. */
interface AdtsFrame extends SyncedFrame {
  headerBytes: number;
  packets: number;
}

/** Undefined if the range holds no ADTS frames. */
export async function openAdts(input: Input, whole: ByteRange): Promise<AudioStream | undefined> {
  const range = withoutTrailingTags(input, whole);
  const parse = (position: number): AdtsFrame | undefined => parseFrame(input, position);
  const first = findFirstFrame(input, range, parse);
  if (!first) return undefined;
  if (first.packets > 1) throw unsupportedEncoding('AAC with several packets in each frame');
  if ((first.signature & 0x78) === 0) throw unsupportedEncoding('AAC with a channel layout of its own');
  const frames = (): Iterable<AdtsFrame> => walkFrames(input, first, range.end, parse);
  function* packets(): Generator<Uint8Array> {
    for (const { start, end, headerBytes } of frames())
      yield input.peek(start + headerBytes, end - start - headerBytes);
  }

  let count = 0;
  for (const frame of frames()) count += frame.packets;
  const config = Uint8Array.of(first.signature >> 8, first.signature & 0xff);
  const codec = await (await import('../codecs/aac.ts')).openAac(config, packets());
  return packetStream(input, 'ADTS', codec, packets, { skip: 0, estimate: count * codec.packetFrames });
}

function parseFrame(input: Input, start: number): AdtsFrame | undefined {
  const bytes = input.peek(start, 7);
  if (bytes.length < 7 || bytes[0] !== 0xff || (bytes[1] & 0xf6) !== 0xf0) return undefined;
  const headerBytes = bytes[1] & 1 ? 7 : 9;
  const [object, rateIndex] = [(bytes[2] >> 6) + 1, (bytes[2] >> 2) & 15];
  const channelConfig = ((bytes[2] & 1) << 2) | (bytes[3] >> 6);
  const size = ((bytes[3] & 3) << 11) | (bytes[4] << 3) | (bytes[5] >> 5);
  if (size <= headerBytes || rateIndex >= AAC_RATES.length) return undefined;
  const signature = (object << 11) | (rateIndex << 7) | (channelConfig << 3);
  return { start, end: start + size, signature, headerBytes, packets: (bytes[6] & 3) + 1 };
}
