import { parse } from 'node:path';
import { InputError } from '#engine/errors.ts';
import type { ByteSource } from '#engine/formats/byte-streams.ts';
import { IMPORTED_LEVEL, type InstrumentPlan, listOf } from '#engine/formats/instruments/instrument-plan.ts';
import {
  bytesOfChunk,
  INSTRUMENT_FORM,
  riffFormOf,
  SOUNDFONT_FORM,
} from '#engine/formats/instruments/riff.ts';
import { soundsOfSampler } from '#engine/formats/instruments/sampler-sounds.ts';
import { planSfz } from '#engine/formats/instruments/sfz.ts';
import { planSoundFont } from '#engine/formats/instruments/soundfont.ts';
import { isInstrumentFileName } from '#engine/formats/file-names.ts';
import { decodeText, decodeTextWithDoubt } from '#engine/formats/text.ts';
import type { GraphUnit } from '#engine/graph/document.ts';
import { MAX_INSTRUMENT_TEXT_BYTES, MAX_SAMPLE_SECONDS } from '#engine/limits.ts';
import type { Instrument, Zone } from '#engine/units/declaration.ts';
import { pitchOfSample, spreadZones, zoneOfSample } from '#engine/units/sampler/spread-samples.ts';
import { zoneOf } from '#engine/units/sampler/zone.ts';
import { referenceTo } from '#engine/units/sound-reference.ts';
import { describeError, namingFile } from '../describe-error.ts';
import type { Checkpoint } from '../jobs/checkpoint.ts';
import { FileFinder } from '../storage/file-finder.ts';
import { openFile, readDocument } from '../storage/file-io.ts';
import { readWholeSound, type WholeSound } from '../storage/sound-files.ts';
import type { SampleKeeper } from './sample-keeper.ts';

/** Enough of a text to see whether it is XML. */
const OPENING_BYTES = 1024;

export interface LoadedInstrument {
  name: string;
  /** Of a sampler. */
  values: GraphUnit['values'];
  /** Each names the file. */
  warnings: string[];
}

type Reading = Omit<LoadedInstrument, 'name'>;

interface Task {
  path: string;
  keeper: SampleKeeper;
  checkpoint: Checkpoint;
  /** Of a SoundFont, the others need not be read. */
  programs?: ReadonlySet<number>;
}

export function zoneOfSound({ name, sampleRate, channels, info }: WholeSound, keeper: SampleKeeper): Zone {
  return zoneOf(
    zoneOfSample(
      keeper.keep(name, sampleRate, channels),
      pitchOfSample(channels, sampleRate, name, info),
      name,
      info,
    ),
  );
}

/** A sample that is missing or unreadable is named, and its zones are left out. */
async function carryOut(
  plan: InstrumentPlan,
  { keeper, checkpoint }: Task,
  read: (sample: string) => Promise<WholeSound | null>,
): Promise<Reading> {
  const samples = [...new Set(plan.zones.map(({ sample }) => sample))];
  const kept = new Map<string, Omit<WholeSound, 'channels'> & { reference: string; frames: number }>();
  const [missing, faults]: string[][] = [[], []];
  for (const [index, sample] of samples.entries()) {
    await checkpoint(index / samples.length);
    const sound = await read(sample).catch(
      (error: unknown) => void faults.push(`${sample}: ${describeError(error)}`),
    );
    if (sound === null) missing.push(sample);
    if (sound) {
      const { channels, ...facts } = sound;
      kept.set(sample, {
        ...facts,
        frames: channels[0].length,
        reference: keeper.keep(facts.name, facts.sampleRate, channels),
      });
      faults.push(...facts.causes.map((cause) => `${sample}: ${cause}`));
    }
  }
  const losses = [
    ...(missing.length > 0 ? [`these samples are missing: ${listOf(missing)}`] : []),
    ...faults.slice(0, 10),
  ];
  if (faults.length > 10) losses.push(`${faults.length - 10} more samples have faults`);
  if (kept.size === 0) throw new InputError(`none of its samples can be read; ${losses[0]}`);

  const zones = plan.zones.flatMap((zone) => {
    const facts = kept.get(zone.sample);
    return facts ? [zoneOf({ ...zone.valuesFor(facts), sample: facts.reference })] : [];
  });
  return {
    values: { ...plan.values, instrument: { zones, programs: plan.programs, layers: plan.layers } },
    warnings: [...losses, ...plan.warnings],
  };
}

async function readText(task: Task, isXml: boolean): Promise<Reading> {
  const finder = new FileFinder(task.path);
  const { text, doubt } = decodeTextWithDoubt(readDocument(task.path, MAX_INSTRUMENT_TEXT_BYTES));
  const lost = new Set<string>();
  // The XML parser would add a third to the start of every job worker.
  const plan = isXml
    ? (await import('#engine/formats/instruments/zone-xml.ts')).planZoneXml(text)
    : planSfz(text, (written) => {
        const found = finder.find(written);
        if (!found) lost.add(written);
        return found && decodeText(readDocument(found, MAX_INSTRUMENT_TEXT_BYTES));
      });
  const { values, warnings } = await carryOut(plan, task, async (sample) => {
    const found = finder.find(sample);
    return found === null ? null : readWholeSound(found, MAX_SAMPLE_SECONDS);
  });
  // The only names in these formats are those of files, so a wrong guess shows as one that is missing.
  const hasLosses = lost.size > 0 || (values.instrument as Instrument).zones.length < plan.zones.length;
  return {
    values,
    warnings: [
      ...(lost.size > 0 ? [`these included files are missing: ${listOf(lost)}`] : []),
      ...warnings,
      ...(doubt && hasLosses ? [doubt] : []),
    ],
  };
}

/** Its samples get new ids, so that no file can pass off other audio as a project's own. */
async function readOwn(file: ByteSource, { keeper, checkpoint }: Task): Promise<Reading> {
  // Its schemas take longer to load than a SoundFont does.
  const own = (await import('#engine/formats/instruments/own-instrument.ts')).readOwnInstrument(file);
  const sounds = soundsOfSampler(own.values);
  const renamed = new Map<unknown, string>();
  for (const [index, sound] of sounds.entries()) {
    await checkpoint(index / sounds.length);
    renamed.set(referenceTo(sound), keeper.keep(sound.name, sound.sampleRate, own.readSound(sound)));
  }
  const instrument = own.values.instrument as Instrument | undefined;
  const zones = instrument?.zones.map((zone) =>
    renamed.has(zone.sample) ? { ...zone, sample: renamed.get(zone.sample)! } : zone,
  );
  return { values: { ...own.values, ...(zones && { instrument: { ...instrument!, zones } }) }, warnings: [] };
}

async function readAudio({ path, keeper }: Task, name: string): Promise<Reading> {
  const sound = { ...(await readWholeSound(path, MAX_SAMPLE_SECONDS)), name };
  const zones = spreadZones([zoneOfSound(sound, keeper)]);
  return {
    values: { level: IMPORTED_LEVEL, instrument: { zones, programs: {}, layers: true } },
    warnings: sound.causes,
  };
}

async function readAnyKind(task: Task, fileName: string): Promise<Reading> {
  const file = openFile(task.path);
  try {
    const form = riffFormOf(file);
    if (form === INSTRUMENT_FORM) return await readOwn(file, task);
    if (form === SOUNDFONT_FORM) {
      const plan = planSoundFont(file, task.programs);
      return await carryOut(plan, task, (key) => Promise.resolve({ ...plan.readSample(key), causes: [] }));
    }
    if (!isInstrumentFileName(fileName)) return await readAudio(task, parse(fileName).name);
    if (!/\.(sfz|xml)$/i.test(fileName))
      throw new InputError('it is no instrument of the kind that its name says');
    const opening = decodeText(bytesOfChunk(file, { start: 0, size: Math.min(file.size, OPENING_BYTES) }));
    return await readText(task, /\.xml$/i.test(fileName) || /^\s*<(\?xml|zones)/i.test(opening));
  } finally {
    file.close();
  }
}

/** Ours, an SFZ, a SoundFont, zone XML, or one audio file. */
export function readInstrumentFile(
  path: string,
  fileName: string,
  keeper: SampleKeeper,
  checkpoint: Checkpoint,
  programs?: Task['programs'],
): Promise<LoadedInstrument> {
  return namingFile(fileName, async () => {
    const { values, warnings } = await keeper.during(() =>
      readAnyKind({ path, keeper, checkpoint, programs }, fileName),
    );
    return { name: parse(fileName).name, values, warnings: warnings.map((cause) => `${fileName}: ${cause}`) };
  });
}
