import { InputError } from '#engine/errors.ts';
import type { Frames } from '#engine/quantities.ts';
import { openOggCodec, type OggCodec, oggCodecName } from '../codecs/ogg-codecs.ts';
import { decodePackets } from '../codecs/packet-codec.ts';
import { damagedHeader } from '../fields.ts';
import { type ByteRange, FORMAT_CHANGES, type Input } from '../input.ts';
import { type AudioStream, type DecodedBlock, sliceBlock, unsupportedEncoding } from '../stream.ts';
import { trim } from '../trim.ts';
import { readPackets, walkPages } from './ogg-pages.ts';

/** Decoders are made before decoding starts, one for each link. */
const MAX_LINKS = 64;
const HEADER_PACKETS = 3;

/** One of the streams that a file plays in turn. Most files have just one. */
interface Link extends ByteRange {
  serial: number;
  lastGranule: number;
}

interface OpenLink extends Link {
  codec: OggCodec;
}

export async function openOgg(input: Input, start: number): Promise<AudioStream> {
  const links = await openLinks(input, findLinks(input, start));
  const { format, layout } = links[0].codec;
  const expectedFrames = links.reduce(
    (sum, link) => sum + Math.max(0, link.lastGranule - link.codec.delay),
    0,
  );
  return {
    // A broadcast counts from its own start, perhaps days before the capture, so the size bounds the estimate.
    info: {
      container: 'Ogg',
      ...format,
      ...layout,
      expectedFrames: Math.min(expectedFrames, 1000 * input.size),
    },
    *blocks() {
      for (const link of links) yield* trim(decodeLink(input, link), link.codec.delay);
    },
    close: () => links.forEach(({ codec }) => codec.close?.()),
  };
}

function findLinks(input: Input, start: number): Link[] {
  const links: Link[] = [];
  let otherCodec: string | undefined;
  let isAmongFirstPages = false;
  for (const page of walkPages(input, { start, end: input.size })) {
    const link = links.at(-1);
    if (!page.isFirst) {
      isAmongFirstPages = false;
      if (page.serial === link?.serial && page.granule > 0) link.lastGranule = page.granule;
      continue;
    }
    const { name, isReadable } = oggCodecName(input.ascii(page.bodyStart, 8));
    if (!isReadable) otherCodec ??= name;
    // Streams whose first pages come together play together, and only the first with audio is read.
    if (!isReadable || isAmongFirstPages) continue;
    if (link) link.end = page.start;
    if (links.length === MAX_LINKS) {
      input.warn(`only the first ${MAX_LINKS} of the streams joined in it were read`);
      break;
    }
    links.push({ start: page.start, end: input.size, serial: page.serial, lastGranule: 0 });
    isAmongFirstPages = true;
  }
  if (links.length > 0) return links;
  throw otherCodec ? unsupportedEncoding(otherCodec) : new InputError('it has no audio track');
}

async function openLinks(input: Input, [first, ...rest]: Link[]): Promise<OpenLink[]> {
  const opened = [await openLink(input, first)];
  const kindOf = ({ codec }: OpenLink): string => JSON.stringify([codec.layout, codec.format]);
  for (const link of rest) {
    const next = await openLink(input, link).catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    });
    if (!next || kindOf(next) !== kindOf(opened[0])) {
      next?.codec.close?.();
      input.warn(FORMAT_CHANGES);
      break;
    }
    opened.push(next);
  }
  return opened;
}

async function openLink(input: Input, link: Link): Promise<OpenLink> {
  const headers: Uint8Array[] = [];
  for (const { packets } of readPackets(input, link, link.serial)) {
    if (headers.push(...packets) >= HEADER_PACKETS) break;
  }
  if (headers.length === 0) throw damagedHeader();
  return { ...link, codec: await openOggCodec(headers) };
}

function* decodeLink(input: Input, link: OpenLink): Generator<DecodedBlock> {
  let granule = 0;
  for (const { page, packets } of readPackets(input, link, link.serial)) {
    // The last page states less time than its packets hold, by the encoder's padding.
    let left: Frames = page.isLast && page.granule > granule ? page.granule - granule : Infinity;
    for (const block of decodePackets(input, link.codec, packets.filter(link.codec.isAudio))) {
      const frames = block[0]?.length ?? 0;
      yield frames > left ? sliceBlock(block, 0, left) : block;
      left = Math.max(0, left - frames);
    }
    if (page.granule >= 0) granule = page.granule;
  }
}
