import { InputError } from '#engine/errors.ts';
import { MAX_SAMPLE_RATE, MAX_SAMPLE_SECONDS, MAX_ZONES, MIN_SAMPLE_RATE } from '#engine/limits.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import { DRUM_PROGRAMS } from '#engine/units/sampler/zone.ts';
import type { ByteSource } from '../byte-streams.ts';
import { IMPORTED_LEVEL, type InstrumentPlan, type PlannedZone } from './instrument-plan.ts';
import { bytesOfChunk, findChunks, riffChunks, textIn } from './riff.ts';
import { GENERATORS, type Generators, type SampleHeader, zoneOfGenerators } from './soundfont-generators.ts';

/** After the SoundFont 2.04 specification. Only the tables are read at first, and each sample when it is wanted. */

export const SOUNDFONT_FORM = 'sfbk';
const RECORD_BYTES = { phdr: 38, pbag: 4, pgen: 4, inst: 22, ibag: 4, igen: 4, shdr: 46 };
/** Indices into the tables have 16 bits. */
const MAX_RECORDS = 2 ** 16 + 1;
/** Of a preset's zones with an instrument's, of which most never meet. */
const MAX_PAIRS = 2_000_000;
const DRUM_BANK = 128;
const [COMPRESSED, IN_ROM] = [0x10, 0x8000];

type Tables = Record<keyof typeof RECORD_BYTES, DataView[]>;

export interface SoundFontPlan extends InstrumentPlan {
  readSample(key: string): { name: string; sampleRate: Hertz; channels: Block };
}

function readTables(file: ByteSource, list: { start: number; size: number }): Tables {
  const chunks = findChunks(riffChunks(file, list), Object.keys(RECORD_BYTES));
  const entries = Object.entries(RECORD_BYTES).map(([id, bytes]) => {
    const chunk = chunks.get(id);
    if (!chunk || chunk.size > MAX_RECORDS * bytes)
      throw new InputError(`its table "${id}" is missing or damaged`);
    const { buffer } = bytesOfChunk(file, chunk);
    return [
      id,
      Array.from(
        { length: Math.floor(chunk.size / bytes) },
        (_, index) => new DataView(buffer, index * bytes, bytes),
      ),
    ];
  });
  return Object.fromEntries(entries) as Tables;
}

function nameIn({ buffer, byteOffset }: DataView): string {
  return textIn(new Uint8Array(buffer, byteOffset, 20));
}

/** Each record owns the items from its own index up to that of the next record. Indices never fall. */
function ownedBy<Item>(records: DataView[], offset: number, items: Item[]): Item[][] {
  return records.slice(1).map((next, index) => {
    const [from, to] = [records[index].getUint16(offset, true), next.getUint16(offset, true)];
    if (to < from) throw new InputError('its tables are damaged');
    return items.slice(from, to);
  });
}

/** For each preset or instrument, its zones. A first zone that lacks the generator `target` holds for all the others. */
function zonesOf(
  owners: DataView[],
  offset: number,
  bags: DataView[],
  generators: DataView[],
  target: number,
): Generators[][] {
  const all = ownedBy(bags, 0, generators).map(
    (records): Generators =>
      new Map(
        records
          .map((record) => [record.getUint16(0, true), record.getInt16(2, true)] as const)
          .filter(([id]) => id <= GENERATORS.rootKey),
      ),
  );
  return ownedBy(owners, offset, all).map((zones) => {
    const shared = zones.length > 0 && !zones[0].has(target) ? zones[0] : [];
    return zones.filter((zone) => zone.has(target)).map((zone) => new Map([...shared, ...zone]));
  });
}

function headerOf(record: DataView): SampleHeader {
  const [start, end, loopStart, loopEnd, sampleRate] = [20, 24, 28, 32, 36].map((at) =>
    record.getUint32(at, true),
  );
  return {
    name: nameIn(record),
    start,
    end,
    loopStart,
    loopEnd,
    sampleRate,
    key: record.getUint8(40),
    cents: record.getInt8(41),
    type: record.getUint16(44, true),
  };
}

export function planSoundFont(file: ByteSource): SoundFontPlan {
  const lists = findChunks(riffChunks(file), ['sdta', 'pdta']);
  if (lists.size < 2) throw new InputError('it is cut off or damaged');
  const audio = findChunks(riffChunks(file, lists.get('sdta')), ['smpl', 'sm24']);
  const [upper, lower] = [audio.get('smpl') ?? { start: 0, size: 0 }, audio.get('sm24')];
  const tables = readTables(file, lists.get('pdta')!);
  const headers = tables.shdr.slice(0, -1).map(headerOf);
  if (headers.some(({ type }) => type & COMPRESSED))
    throw new InputError('its samples are compressed (SF3); convert it to SF2 first');
  const isReadable = ({ start, end, sampleRate, type }: SampleHeader): boolean =>
    !(type & IN_ROM) &&
    start < end &&
    2 * end <= upper.size &&
    sampleRate >= MIN_SAMPLE_RATE &&
    sampleRate <= MAX_SAMPLE_RATE &&
    end - start <= MAX_SAMPLE_SECONDS * sampleRate;

  const instruments = zonesOf(tables.inst, 20, tables.ibag, tables.igen, GENERATORS.sample);
  const zones: PlannedZone[] = [];
  const programs: Record<string, string> = {};
  const unreadable = new Set<number>();
  let pairs = 0;
  zonesOf(tables.phdr, 24, tables.pbag, tables.pgen, GENERATORS.instrument).forEach((outerZones, index) => {
    const preset = tables.phdr[index];
    const [number, bank] = [preset.getUint16(20, true), preset.getUint16(22, true)];
    const program = (bank >= DRUM_BANK ? DRUM_PROGRAMS : 128 * bank) + number;
    if (number > 127 || Object.hasOwn(programs, program)) return;
    for (const outer of outerZones)
      for (const inner of instruments[outer.get(GENERATORS.instrument)! & 0xffff] ?? []) {
        if (++pairs > MAX_PAIRS || zones.length > MAX_ZONES)
          throw new InputError(`it has more than ${MAX_ZONES} zones`);
        const sample = inner.get(GENERATORS.sample)! & 0xffff;
        const values =
          sample < headers.length && isReadable(headers[sample])
            ? zoneOfGenerators(outer, inner, headers[sample])
            : void unreadable.add(sample);
        if (!values) continue;
        zones.push({ sample: String(sample), valuesFor: () => ({ ...values, program }) });
        programs[program] = nameIn(preset);
      }
  });
  if (zones.length === 0) throw new InputError('it has no preset that can be played');
  if (zones.length > MAX_ZONES) throw new InputError(`it has more than ${MAX_ZONES} zones`);

  return {
    zones,
    programs,
    layers: true,
    values: { level: IMPORTED_LEVEL, program: Number(Object.keys(programs)[0]) },
    warnings:
      unreadable.size > 0
        ? [`${unreadable.size} of its samples are damaged or in a sound card's memory, and stay silent`]
        : [],
    readSample(key) {
      const { name, start, end, sampleRate } = headers[Number(key)];
      const words = new Int16Array(
        bytesOfChunk(file, { start: upper.start + 2 * start, size: 2 * (end - start) }).buffer,
      );
      const low =
        lower && lower.size >= end
          ? bytesOfChunk(file, { start: lower.start + start, size: end - start })
          : null;
      const samples = new Float32Array(words.length);
      for (let frame = 0; frame < words.length; frame++)
        samples[frame] = (words[frame] + (low ? low[frame] / 256 : 0)) / 32_768;
      return { name, sampleRate, channels: [samples] };
    },
  };
}
