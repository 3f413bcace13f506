/** Where a track's packets lie: first those in its own tables, then those in movie fragments. */
import type { Fields } from '../fields.ts';
import { type ByteRange, CUT_OFF, DAMAGED, type Input, MAX_PACKET_BYTES } from '../input.ts';
import { after, type Box, boxesIn, fieldAfterDates, fieldsOf, findBox } from './mp4-boxes.ts';
import { Table } from './table.ts';

export interface Track {
  file: ByteRange;
  movie: Box;
  track: Box;
  tables: Box;
}

interface Place {
  start: number;
  size: number;
}

interface Defaults {
  duration: number;
  size: number;
}

export function* readPackets(input: Input, track: Track): Generator<Uint8Array> {
  let total = 0;
  for (const places of [tablePlaces(input, track.tables), fragmentPlaces(input, track)]) {
    for (const { start, size } of places) {
      if (start + size > input.size) return input.warn(CUT_OFF);
      total += size;
      // More bytes than the file has means that the index points at the same ones again and again.
      if (start < 0 || size > MAX_PACKET_BYTES || total > input.size) return input.warn(DAMAGED);
      if (size > 0) yield input.peek(start, size);
    }
  }
}

/** In ticks of the track's time scale. */
export function mediaDuration(input: Input, track: Track): number {
  const box = findBox(input, track.tables, 'stts');
  let ticks = 0;
  for (const runs = box && new Table(input, after(box, 8)); runs?.hasMore;) {
    const run = runs.next();
    if (run.remaining < 8) break;
    ticks += run.u32() * run.u32();
  }
  for (const { duration } of fragmentPlaces(input, track)) ticks += duration;
  return ticks;
}

function* tablePlaces(input: Input, tables: Box): Generator<Place> {
  const [sizeBox, runBox] = [findBox(input, tables, 'stsz'), findBox(input, tables, 'stsc')];
  const chunkBox = findBox(input, tables, 'stco') ?? findBox(input, tables, 'co64');
  if (!sizeBox || !runBox || !chunkBox) return;
  const header = fieldsOf(input, sizeBox).skip(4);
  const commonSize = header.u32();
  let left = header.u32();
  const sizes = new Table(input, after(sizeBox, 12));
  const [runs, chunks] = [runBox, chunkBox].map((box) => new Table(input, after(box, 8)));

  const nextRunStart = (): number => (runs.hasMore ? runs.next().u32() : Infinity);
  let [runStart, packetsPerChunk] = [nextRunStart(), 0];
  for (let chunk = 1; left > 0 && chunks.hasMore; chunk++) {
    for (; runStart <= chunk; runStart = nextRunStart()) {
      packetsPerChunk = runs.next().u32();
      runs.next().skip(4);
    }
    let start = chunkBox.type === 'co64' ? chunks.next().i64() : chunks.next().u32();
    for (let packet = 0; packet < packetsPerChunk && left > 0; packet++, left--) {
      if (!commonSize && !sizes.hasMore) return input.warn(CUT_OFF);
      const size = commonSize || sizes.next().u32();
      yield { start, size };
      start += size;
    }
  }
  if (left > 0) input.warn(CUT_OFF);
}

function* fragmentPlaces(input: Input, { file, movie, track }: Track): Generator<Place & Defaults> {
  const extension = findBox(input, movie, 'mvex');
  if (!extension) return;
  const id = fieldAfterDates(input, findBox(input, track, 'tkhd'));
  let trackDefaults = { duration: 0, size: 0 };
  for (const box of boxesIn(input, extension, 'trex')) {
    const fields = fieldsOf(input, box).skip(4);
    if (fields.u32() === id) trackDefaults = { duration: fields.skip(4).u32(), size: fields.u32() };
  }

  for (const fragment of boxesIn(input, file, 'moof')) {
    for (const part of boxesIn(input, fragment, 'traf')) {
      const headerBox = findBox(input, part, 'tfhd');
      // The file may end anywhere inside its last fragment.
      if (!headerBox || part.end >= input.size) return input.warn(CUT_OFF);
      const header = fieldsOf(input, headerBox);
      const flags = header.u32();
      if (header.u32() !== id) continue;
      const base = flags & 0x1 ? header.i64() : fragment.start - 8;
      optional(header, flags & 0x2, 0);
      const defaults = {
        duration: optional(header, flags & 0x8, trackDefaults.duration),
        size: optional(header, flags & 0x10, trackDefaults.size),
      };
      let next = base;
      for (const run of boxesIn(input, part, 'trun'))
        next = yield* runPlaces(input, run, base, next, defaults);
    }
  }
}

/** Returns where the run's data ends, since the next run may continue from there. */
function* runPlaces(
  input: Input,
  run: Box,
  base: number,
  previousEnd: number,
  defaults: Defaults,
): Generator<Place & Defaults, number> {
  const table = new Table(input, run);
  const header = table.next();
  const [flags, count] = [header.u32(), header.u32()];
  let start = flags & 0x1 ? base + header.i32() : previousEnd;
  optional(header, flags & 0x4, 0);
  for (let packet = 0; packet < count && start <= input.size; packet++) {
    const entry = table.next();
    const duration = optional(entry, flags & 0x100, defaults.duration);
    const size = optional(entry, flags & 0x200, defaults.size);
    optional(entry, flags & 0x400, 0);
    optional(entry, flags & 0x800, 0);
    if (size === 0 && !(flags & 0x200)) break;
    yield { start, size, duration };
    start += size;
  }
  return start;
}

function optional(fields: Fields, isPresent: number, otherwise: number): number {
  return isPresent ? fields.u32() : otherwise;
}
