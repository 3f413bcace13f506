import { MAX_CUES_PER_FILE } from '#engine/limits.ts';
import type { Cue, SamplerInfo } from '../../types.ts';
import { type Endianness, Fields } from '../fields.ts';
import type { Input } from '../input.ts';
import { type Chunk, readChunks } from './iff-chunks.ts';

const POINT_BYTES = 24;
const SAMPLER_HEADER_BYTES = 36;
const LOOP_BYTES = 24;
const MAX_LABEL_BYTES = 1024;

/** Points come from the `cue ` chunk; their names and lengths from a list of the kind `adtl`. */
export function readWavCues(input: Input, chunks: Chunk[], endianness: Endianness): Cue[] {
  const table = chunks.find(({ id }) => id === 'cue ');
  if (!table) return [];
  const points = Fields.of(input, table, endianness);
  // One past the limit, so that the reader can tell that some were left out.
  const count = points.remaining < 4 ? 0 : Math.min(points.u32(), MAX_CUES_PER_FILE + 1);
  const cues: Cue[] = [];
  const cuesById = new Map<number, Cue>();
  while (cues.length < count && points.remaining >= POINT_BYTES) {
    const [id, playPosition, offset] = [points.u32(), points.u32(), points.skip(12).u32()];
    const cue = { name: '', start: offset || playPosition, frames: 0 };
    cues.push(cue);
    cuesById.set(id, cue);
  }

  for (const list of chunks) {
    if (list.id !== 'LIST' || input.ascii(list.start, 4) !== 'adtl') continue;
    for (const entry of readChunks(input, { start: list.start + 4, end: list.end }, endianness)) {
      const fields = Fields.of(input, entry, endianness, MAX_LABEL_BYTES);
      const cue = fields.remaining >= 4 && cuesById.get(fields.u32());
      if (!cue) continue;
      if (entry.id === 'labl') cue.name = fields.text(fields.remaining) || cue.name;
      if (entry.id === 'note') cue.name ||= fields.text(fields.remaining);
      if (entry.id === 'ltxt' && fields.remaining >= 4) {
        cue.frames = fields.u32();
        if (fields.remaining > 12) cue.name ||= fields.skip(12).text(fields.remaining);
      }
    }
  }

  const sampler = chunks.find(({ id }) => id === 'smpl');
  if (sampler) addLoopLengths(Fields.of(input, sampler, endianness), cuesById);
  return cues;
}

/** REAPER stores a region as a cue point and a sampler loop of the same id. */
function addLoopLengths(sampler: Fields, cuesById: Map<number, Cue>): void {
  if (sampler.remaining < SAMPLER_HEADER_BYTES) return;
  sampler.skip(SAMPLER_HEADER_BYTES);
  while (sampler.remaining >= LOOP_BYTES) {
    const [cue, first, last] = [cuesById.get(sampler.u32()), sampler.skip(4).u32(), sampler.u32()];
    sampler.skip(8);
    if (cue?.start === first && last > first) cue.frames ||= last - first + 1;
  }
}

/** The first loop of the `smpl` chunk, whose last frame is part of it. */
export function readSamplerInfo(
  input: Input,
  chunks: Chunk[],
  endianness: Endianness,
): SamplerInfo | undefined {
  const chunk = chunks.find(({ id }) => id === 'smpl');
  const fields = chunk && Fields.of(input, chunk, endianness, SAMPLER_HEADER_BYTES + LOOP_BYTES);
  if (!fields || fields.remaining < SAMPLER_HEADER_BYTES) return undefined;
  const [key, fraction, loops] = [fields.skip(12).u32(), fields.u32(), fields.skip(8).u32()];
  const [start, last] =
    loops > 0 && fields.skip(4).remaining >= LOOP_BYTES ? [fields.skip(8).u32(), fields.u32()] : [0, 0];
  return {
    key: key > 0 && key < 128 ? key + fraction / 2 ** 32 : undefined,
    loop: last > start ? { start, end: last + 1 } : undefined,
  };
}
