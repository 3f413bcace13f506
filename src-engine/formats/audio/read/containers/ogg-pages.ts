/** Ogg's pages and packets, after RFC 3533. */
import { crc32 } from '../../checksums.ts';
import { Fields } from '../fields.ts';
import { type ByteRange, CUT_OFF, DAMAGED, type Input, MAX_PACKET_BYTES } from '../input.ts';

const HEADER_BYTES = 27;
const CHECKSUM_OFFSET = 22;
const CAPITAL_O = 0x4f;

export interface Page extends ByteRange {
  isContinued: boolean;
  isFirst: boolean;
  isLast: boolean;
  /** The codec's count of time at the last packet that ends here; -1 if none does. */
  granule: number;
  serial: number;
  sequence: number;
  bodyStart: number;
}

/** Every whole page in the range, passing over whatever lies between. Checksums are left to `readPackets`. */
export function* walkPages(input: Input, { start, end }: ByteRange): Generator<Page> {
  for (let position = start; ;) {
    let page: Page | undefined;
    input.find(CAPITAL_O, { start: position, end }, (at) => (page = parsePage(input, at)) !== undefined);
    if (!page) return;
    yield page;
    // A damaged header may state a size that would swallow the next page.
    position = page.end === input.size || input.ascii(page.end, 4) === 'OggS' ? page.end : page.bodyStart;
  }
}

function parsePage(input: Input, start: number): Page | undefined {
  if (input.ascii(start, 5) !== 'OggS\0' || start + HEADER_BYTES > input.size) return undefined;
  const fields = new Fields(input.peek(start, HEADER_BYTES), 'little').skip(5);
  const [flags, granule, serial, sequence] = [fields.u8(), fields.i64(), fields.u32(), fields.u32()];
  const segments = fields.skip(4).u8();
  const bodyStart = start + HEADER_BYTES + segments;
  const end = input.peek(start + HEADER_BYTES, segments).reduce((sum, size) => sum + size, bodyStart);
  if (end > input.size) return undefined;
  const [isContinued, isFirst, isLast] = [1, 2, 4].map((flag) => (flags & flag) !== 0);
  return { start, end, isContinued, isFirst, isLast, granule, serial, sequence, bodyStart };
}

/** The packets of one stream, by the page on which they end. */
export function* readPackets(
  input: Input,
  range: ByteRange,
  serial: number,
): Generator<{ page: Page; packets: Uint8Array[] }> {
  // Undefined while the rest of a packet whose start was lost is passed over.
  let parts: Uint8Array[] | undefined = [];
  let heldBytes = 0;
  let previous: Page | undefined;
  for (const page of walkPages(input, range)) {
    const bytes = page.serial === serial && verifiedBytes(input, page);
    if (!bytes) continue;
    const followsGap = previous !== undefined && page.sequence !== previous.sequence + 1;
    // A capture of a broadcast jumps from the headers to wherever the audio then was.
    if (followsGap && previous && previous.end !== page.start) input.warn(DAMAGED);
    if (!page.isContinued) [parts, heldBytes] = [[], 0];
    else if (followsGap) parts = undefined;

    const packets: Uint8Array[] = [];
    const sizes = bytes.subarray(HEADER_BYTES, page.bodyStart - page.start);
    for (let segment = 0, from = page.bodyStart - page.start, to = from; segment < sizes.length; segment++) {
      to += sizes[segment];
      const endsPacket = sizes[segment] < 255;
      if (!endsPacket && segment < sizes.length - 1) continue;
      // Only cover art is this large, and that is not needed.
      if (heldBytes < MAX_PACKET_BYTES) parts?.push(bytes.subarray(from, to));
      [heldBytes, from] = [heldBytes + to - from, to];
      if (!endsPacket) continue;
      if (parts) packets.push(join(parts));
      [parts, heldBytes] = [[], 0];
    }
    yield { page, packets };
    previous = page;
  }
  if (!previous?.isLast && range.end === input.size) input.warn(CUT_OFF);
}

function verifiedBytes(input: Input, { start, end }: Page): Uint8Array | undefined {
  const bytes = input.copy(start, end - start);
  const stated = new Fields(bytes, 'little').skip(CHECKSUM_OFFSET).u32();
  return crc32(bytes.fill(0, CHECKSUM_OFFSET, CHECKSUM_OFFSET + 4)) === stated ? bytes : undefined;
}

function join(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
