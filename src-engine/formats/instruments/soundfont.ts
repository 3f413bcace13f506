import { InputError } from '#engine/errors.ts';
import { MAX_SAMPLE_RATE, MAX_SAMPLE_SECONDS, MAX_ZONES, MIN_SAMPLE_RATE } from '#engine/limits.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import { DRUM_PROGRAMS } from '#engine/units/sampler/zone.ts';
import type { ByteSource } from '../byte-streams.ts';
import { IMPORTED_LEVEL, type InstrumentPlan, type PlannedZone } from './instrument-plan.ts';
import { bytesOfChunk, findChunks, riffChunks, textIn } from './riff.ts';
import { GENERATORS, type Generators, type SampleHeader, zoneOfGenerators } from './soundfont-generators.ts';

/** After the SoundFont 2.04 specification. Only the tables are read at first, and each sample when it is wanted. */

const RECORD_BYTES = { phdr: 38, pbag: 4, pgen: 4, inst: 22, ibag: 4, igen: 4, shdr: 46 };
/** Indices into the tables have 16 bits. */
const MAX_RECORDS = 2 ** 16 + 1;
/** Of a preset's zones with an instrument's, of which most never meet. */
const MAX_PAIRS = 2_000_000;
const DRUM_BANK = 128;
const [COMPRESSED, IN_ROM] = [0x10, 0x8000];

interface Table {
  length: number;
  recordAt(index: number): DataView;
}

type Tables = Record<keyof typeof RECORD_BYTES, Table>;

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
    const recordAt = (index: number): DataView => new DataView(buffer, index * bytes, bytes);
    return [id, { length: Math.floor(chunk.size / bytes), recordAt }];
  });
  return Object.fromEntries(entries) as Tables;
}

function nameIn({ buffer, byteOffset }: DataView): string {
  return textIn(new Uint8Array(buffer, byteOffset, 20));
}

/** The last record of each table only marks its end. */
function recordsOf(table: Table): DataView[] {
  return Array.from({ length: Math.max(0, table.length - 1) }, (_, index) => table.recordAt(index));
}

/** Each record owns the items from its own index up to that of the next record. Indices never fall. */
function ownership(owners: Table, offset: number, itemCount: number): (owner: number) => number[] {
  const starts = Array.from({ length: owners.length }, (_, index) =>
    owners.recordAt(index).getUint16(offset, true),
  );
  if (starts.some((start, index) => start < starts[index - 1]))
    throw new InputError('its tables are damaged');
  return (owner) => {
    const length = owner + 1 < starts.length ? Math.min(itemCount, starts[owner + 1]) - starts[owner] : 0;
    return Array.from({ length }, (_, index) => starts[owner] + index);
  };
}

/** Reads the zones of a preset or an instrument. A first zone that lacks the generator `target` holds for all the others. */
function zoneReader(
  owners: Table,
  offset: number,
  bags: Table,
  generators: Table,
  target: number,
): (owner: number) => Generators[] {
  const [bagsOf, generatorsOf] = [
    ownership(owners, offset, bags.length - 1),
    ownership(bags, 0, generators.length),
  ];
  function readBag(bag: number): Generators {
    const records = generatorsOf(bag).map((index) => generators.recordAt(index));
    const pairs = records.map((record) => [record.getUint16(0, true), record.getInt16(2, true)] as const);
    return new Map(pairs.filter(([id]) => id <= GENERATORS.rootKey));
  }
  function read(owner: number): Generators[] {
    const zones = bagsOf(owner).map(readBag);
    const shared = zones.length > 0 && !zones[0].has(target) ? zones[0] : [];
    return zones.filter((zone) => zone.has(target)).map((zone) => new Map([...shared, ...zone]));
  }
  const known: (Generators[] | undefined)[] = [];
  return (owner) => (known[owner] ??= read(owner));
}

/** In the order of their programs. */
function presetsOf(table: Table): { index: number; name: string; program: number }[] {
  const presets = recordsOf(table).flatMap((record, index) => {
    const [number, bank] = [record.getUint16(20, true), record.getUint16(22, true)];
    const program = (bank >= DRUM_BANK ? DRUM_PROGRAMS : 128 * bank) + number;
    return number > 127 ? [] : [{ index, name: nameIn(record), program }];
  });
  return presets.sort((a, b) => a.program - b.program);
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

/** With `wanted`, it holds only those programs, and the first, which stands in for any that is missing. */
export function planSoundFont(file: ByteSource, wanted?: ReadonlySet<number>): SoundFontPlan {
  const lists = findChunks(riffChunks(file), ['sdta', 'pdta']);
  if (lists.size < 2) throw new InputError('it is cut off or damaged');
  const audio = findChunks(riffChunks(file, lists.get('sdta')), ['smpl', 'sm24']);
  const [upper, lower] = [audio.get('smpl') ?? { start: 0, size: 0 }, audio.get('sm24')];
  const tables = readTables(file, lists.get('pdta')!);
  const headers = recordsOf(tables.shdr).map(headerOf);
  if (headers.some(({ type }) => type & COMPRESSED))
    throw new InputError('its samples are compressed (SF3); convert it to SF2 first');
  const isReadable = ({ start, end, sampleRate, type }: SampleHeader): boolean =>
    !(type & IN_ROM) &&
    start < end &&
    2 * end <= upper.size &&
    sampleRate >= MIN_SAMPLE_RATE &&
    sampleRate <= MAX_SAMPLE_RATE &&
    end - start <= MAX_SAMPLE_SECONDS * sampleRate;

  const zonesOfInstrument = zoneReader(tables.inst, 20, tables.ibag, tables.igen, GENERATORS.sample);
  const zonesOfPreset = zoneReader(tables.phdr, 24, tables.pbag, tables.pgen, GENERATORS.instrument);
  const zones: PlannedZone[] = [];
  const programs: Record<string, string> = {};
  const unreadable = new Set<number>();
  let pairs = 0;
  for (const { index, name, program } of presetsOf(tables.phdr)) {
    if (Object.hasOwn(programs, program) || (zones.length > 0 && wanted?.has(program) === false)) continue;
    for (const outer of zonesOfPreset(index))
      for (const inner of zonesOfInstrument(outer.get(GENERATORS.instrument)! & 0xffff)) {
        if (++pairs > MAX_PAIRS || zones.length > MAX_ZONES)
          throw new InputError(`it has more than ${MAX_ZONES} zones`);
        const sample = inner.get(GENERATORS.sample)! & 0xffff;
        const values =
          sample < headers.length && isReadable(headers[sample])
            ? zoneOfGenerators(outer, inner, headers[sample])
            : void unreadable.add(sample);
        if (!values) continue;
        zones.push({ sample: String(sample), valuesFor: () => ({ ...values, program }) });
        programs[program] = name;
      }
  }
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
