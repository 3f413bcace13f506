import { InputError } from '#engine/errors.ts';
import type { Frames } from '#engine/quantities.ts';
import { readAacConfig } from '../codecs/aac-config.ts';
import { openAlac } from '../codecs/alac.ts';
import { appleCodec } from '../codecs/apple-codecs.ts';
import { type FixedCodec, fixedStream } from '../codecs/fixed-codec.ts';
import { type PacketCodec, packetStream } from '../codecs/packet-codec.ts';
import { floatPcm, integerPcm } from '../codecs/pcm.ts';
import { damagedHeader, Fields } from '../fields.ts';
import { type ByteRange, CUT_OFF, type Input, MAX_PACKET_BYTES } from '../input.ts';
import { type AudioStream, checkedLayout, type Layout } from '../stream.ts';
import { Table } from './table.ts';

const [IS_FLOAT, IS_LITTLE_ENDIAN] = [1, 2];
const PACKET_TABLE_HEADER_BYTES = 24;
const NEEDED_CHUNKS = ['desc', 'data', 'kuki', 'pakt'];

interface Description {
  layout: Layout;
  code: string;
  flags: number;
  packetBytes: number;
  packetFrames: Frames;
  bits: number;
}

export async function openCaf(input: Input, start: number): Promise<AudioStream> {
  const chunks = readChunks(input, start + 8);
  const [desc, data, cookie, table] = NEEDED_CHUNKS.map((id) => chunks.get(id));
  if (!desc) throw damagedHeader();
  const description = readDescription(Fields.of(input, desc));
  if (!data) throw new InputError('it holds no audio data');
  const audio = input.clip({ start: data.start + 4, end: data.end });
  const counts = table && readCounts(Fields.of(input, table, 'big', PACKET_TABLE_HEADER_BYTES));

  if (!/^(aac.|alac)$/.test(description.code)) {
    const codec = fixedCodec(description);
    const frames = Math.min(codec.framesIn(audio.end - audio.start), counts?.frames || Infinity);
    return fixedStream(input, 'CAF', description.layout, codec, audio, frames);
  }
  if (!cookie || !table || !counts) throw new InputError('it is cut off or damaged: its index is missing');
  const packets = (): Iterable<Uint8Array> => readPackets(input, audio, table, counts.packets, description);
  const codec = await packetCodec(description.code, Fields.of(input, cookie), packets());
  // HE-AAC may be described at the rate of its core, which is half the decoded one.
  const scale = Math.max(1, Math.round(codec.layout.sampleRate / description.layout.sampleRate));
  const length = counts.frames * scale || undefined;
  const span = { skip: counts.priming * scale, length, estimate: counts.packets * codec.packetFrames };
  return packetStream(input, 'CAF', codec, packets, span);
}

function readChunks(input: Input, start: number): Map<string, ByteRange> {
  const chunks = new Map<string, ByteRange>();
  for (let position = start; position + 12 <= input.size;) {
    const header = new Fields(input.peek(position, 12));
    const [id, size] = [header.fourCc(), header.i64()];
    // A size of -1 marks audio that runs to the end of the file.
    const range = { start: position + 12, end: size < 0 ? input.size : position + 12 + size };
    if (NEEDED_CHUNKS.includes(id) && !chunks.has(id)) chunks.set(id, range);
    position = range.end;
  }
  return chunks;
}

function readDescription(fields: Fields): Description {
  const [sampleRate, code, flags] = [fields.f64(), fields.fourCc(), fields.u32()];
  const [packetBytes, packetFrames] = [fields.u32(), fields.u32()];
  return {
    layout: checkedLayout(sampleRate, fields.u32()),
    code,
    flags,
    packetBytes,
    packetFrames,
    bits: fields.u32(),
  };
}

function readCounts(fields: Fields): { packets: number; frames: Frames; priming: Frames } {
  const [packets, frames, priming] = [fields.i64(), fields.i64(), fields.i32()].map((count) =>
    Math.max(0, count),
  );
  return { packets, frames, priming };
}

function fixedCodec({ layout: { channels }, code, flags, packetBytes, bits }: Description): FixedCodec {
  if (code !== 'lpcm') return appleCodec(code, channels, bits);
  const endianness = flags & IS_LITTLE_ENDIAN ? 'little' : 'big';
  if (flags & IS_FLOAT) return floatPcm(channels, bits, endianness);
  const wordBytes = Math.max(Math.floor(packetBytes / channels), Math.ceil(bits / 8));
  return integerPcm(channels, { bits, wordBytes, endianness });
}

async function packetCodec(
  code: string,
  cookie: Fields,
  packets: Iterable<Uint8Array>,
): Promise<PacketCodec> {
  if (code !== 'alac') return (await import('../codecs/aac.ts')).openAac(readAacConfig(cookie), packets);
  // Older files wrap the config in two QuickTime atoms.
  const isWrapped = cookie.skip(4).fourCc() === 'frma';
  cookie.position = 0;
  return openAlac(cookie.skip(isWrapped ? 24 : 0));
}

function* readPackets(
  input: Input,
  audio: ByteRange,
  table: ByteRange,
  count: number,
  { packetBytes, packetFrames }: Description,
): Generator<Uint8Array> {
  const sizes = new Table(input, { start: table.start + PACKET_TABLE_HEADER_BYTES, end: table.end });
  for (let packet = 0, position = audio.start; packet < count; packet++) {
    const size = packetBytes || (sizes.hasMore ? sizes.next().base128() : 0);
    if (packetFrames === 0 && sizes.hasMore) sizes.next().base128();
    if (size === 0 || size > MAX_PACKET_BYTES || position + size > audio.end) return input.warn(CUT_OFF);
    yield input.peek(position, size);
    position += size;
  }
}
