import { InputError } from '#engine/errors.ts';
import { readAacConfig } from '../codecs/aac-config.ts';
import { openAlac } from '../codecs/alac.ts';
import { type PacketCodec, packetStream } from '../codecs/packet-codec.ts';
import { damagedHeader } from '../fields.ts';
import type { Input } from '../input.ts';
import { type AudioStream, unsupportedEncoding } from '../stream.ts';
import { after, type Box, boxesIn, fieldsOf, findBox } from './mp4-boxes.ts';
import { readPackets, type Track } from './mp4-packets.ts';
import { readSpan } from './mp4-span.ts';

/** The fields of a sound description before its boxes, for each version that QuickTime defines. */
const DESCRIPTION_BYTES = [28, 44, 64];
const OTHER_ENCODINGS: Partial<Record<string, string>> = {
  'ac-3': 'AC-3',
  'ec-3': 'E-AC-3',
  samr: 'AMR',
  sawb: 'AMR-WB',
  Opus: 'Opus in MP4',
  fLaC: 'FLAC in MP4',
};

export async function openMp4(input: Input, start: number): Promise<AudioStream> {
  const file = { start, end: input.size };
  const movie = findBox(input, file, 'moov');
  if (!movie) throw new InputError('it is cut off or damaged: its index is missing');
  let refusal: InputError | undefined;
  for (const box of boxesIn(input, movie, 'trak')) {
    const handler = findBox(input, box, 'mdia', 'hdlr');
    const tables = findBox(input, box, 'mdia', 'minf', 'stbl');
    const descriptions = tables && findBox(input, tables, 'stsd');
    if (!handler || !descriptions || input.ascii(handler.start + 8, 4) !== 'soun') continue;
    const [description]: Iterable<Box | undefined> = boxesIn(input, after(descriptions, 8));
    if (description?.type === 'mp4a' || description?.type === 'alac') {
      return openTrack(input, { file, movie, track: box, tables }, description);
    }
    refusal ??= description ? refuse(description.type) : damagedHeader();
  }
  throw refusal ?? new InputError('it has no audio track');
}

async function openTrack(input: Input, track: Track, description: Box): Promise<AudioStream> {
  const codec = await openCodec(input, track, description);
  try {
    return packetStream(input, 'MP4', codec, () => readPackets(input, track), readSpan(input, track, codec));
  } catch (error) {
    codec.close?.();
    throw error;
  }
}

async function openCodec(input: Input, track: Track, description: Box): Promise<PacketCodec> {
  const version = fieldsOf(input, description).skip(8).u16();
  const children = after(description, DESCRIPTION_BYTES[version] ?? DESCRIPTION_BYTES[0]);
  const type = description.type === 'alac' ? 'alac' : 'esds';
  const config = findBox(input, children, type) ?? findBox(input, children, 'wave', type);
  if (!config) throw damagedHeader();
  const fields = fieldsOf(input, config).skip(4);
  if (type === 'alac') return openAlac(fields);
  return (await import('../codecs/aac.ts')).openAac(readAacConfig(fields), readPackets(input, track));
}

function refuse(type: string): InputError {
  if (['drms', 'enca', 'aavd'].includes(type)) return new InputError('it is copy-protected');
  return unsupportedEncoding(OTHER_ENCODINGS[type] ?? `"${type}" in MP4`);
}
