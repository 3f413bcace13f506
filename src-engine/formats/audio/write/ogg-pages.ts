import { crc32 } from '../checksums.ts';
import { joinBytes, littleEndian, zeros } from './bytes.ts';

const FLAGS_AT = 5;
const GRANULE_AT = 6;
const SEGMENT_COUNT_AT = 26;
const CHECKSUM_AT = 22;
const MAX_SEGMENTS = 255;
/** A segment shorter than this ends its packet. */
const FULL_SEGMENT = 255;
const CONTINUES_PACKET = 1;
export const ENDS_STREAM = 4;
/** The position of a page on which no packet ends. */
const NO_GRANULE = zeros(8).fill(0xff);

export interface OggPage {
  flags: number;
  /** The stream's position after the last packet that ends here, as its eight bytes. */
  granule: Uint8Array;
  segmentSizes: Uint8Array;
  body: Uint8Array;
}

function sum(sizes: Uint8Array): number {
  return sizes.reduce((total, size) => total + size, 0);
}

/** `bytes` holds whole pages, and the results are views of it. */
export function* readPages(bytes: Uint8Array): Generator<OggPage> {
  for (let rest = bytes; rest.length > 0;) {
    const bodyStart = SEGMENT_COUNT_AT + 1 + rest[SEGMENT_COUNT_AT];
    const segmentSizes = rest.subarray(SEGMENT_COUNT_AT + 1, bodyStart);
    const body = rest.subarray(bodyStart, bodyStart + sum(segmentSizes));
    yield { flags: rest[FLAGS_AT], granule: rest.subarray(GRANULE_AT, GRANULE_AT + 8), segmentSizes, body };
    rest = rest.subarray(bodyStart + body.length);
  }
}

export function pageBytes(
  { flags, granule, segmentSizes, body }: OggPage,
  serial: number,
  sequence: number,
): Uint8Array {
  const numbers = [littleEndian(4, serial), littleEndian(4, sequence), zeros(4)];
  const bytes = joinBytes(
    'OggS',
    Uint8Array.of(0, flags),
    granule,
    numbers,
    Uint8Array.of(segmentSizes.length),
    segmentSizes,
    body,
  );
  bytes.set(littleEndian(4, crc32(bytes)), CHECKSUM_AT);
  return bytes;
}

/** The packets that start and end on this page, which must not continue one. */
export function packetsOn({ segmentSizes, body }: OggPage): Uint8Array[] {
  const packets: Uint8Array[] = [];
  let start = 0;
  let end = 0;
  for (const size of segmentSizes) {
    end += size;
    if (size === FULL_SEGMENT) continue;
    packets.push(body.subarray(start, end));
    start = end;
  }
  return packets;
}

/** Cuts a page in two after so many packets, at whose end the stream is at `position`. */
export function splitPage(page: OggPage, packets: number, position: number): OggPage[] {
  let segments = 0;
  for (let ended = 0; ended < packets; segments++) if (page.segmentSizes[segments] < FULL_SEGMENT) ended++;
  const segmentSizes = page.segmentSizes.subarray(0, segments);
  const body = page.body.subarray(0, sum(segmentSizes));
  return [
    { flags: 0, granule: littleEndian(8, position), segmentSizes, body },
    { ...page, segmentSizes: page.segmentSizes.subarray(segments), body: page.body.subarray(body.length) },
  ];
}

/** Lays packets out on as many pages as they need, all at position 0. */
export function* headerPages(packets: Uint8Array[]): Generator<OggPage> {
  const allSizes = joinBytes(
    packets.map(({ length }) => [
      zeros(Math.floor(length / FULL_SEGMENT)).fill(FULL_SEGMENT),
      Uint8Array.of(length % FULL_SEGMENT),
    ]),
  );
  let rest = joinBytes(packets);
  for (let first = 0; first < allSizes.length; first += MAX_SEGMENTS) {
    const segmentSizes = allSizes.subarray(first, first + MAX_SEGMENTS);
    const body = rest.subarray(0, sum(segmentSizes));
    const flags = first > 0 && allSizes[first - 1] === FULL_SEGMENT ? CONTINUES_PACKET : 0;
    const granule = segmentSizes.some((size) => size < FULL_SEGMENT) ? zeros(8) : NO_GRANULE;
    yield { flags, granule, segmentSizes, body };
    rest = rest.subarray(body.length);
  }
}
