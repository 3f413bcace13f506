import { valuesSchema } from '#engine/graph/graph-schemas.ts';
import * as z from 'zod';
import { InputError } from '#engine/errors.ts';
import type { GraphUnit } from '#engine/graph/document.ts';
import { readStoredSound, storedSoundsIn } from '#engine/graph/sound-shelf.ts';
import { MAX_DOCUMENT_BYTES, MAX_INSTRUMENT_BYTES } from '#engine/limits.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Block } from '#engine/quantities.ts';
import { samplerGraph } from '#engine/units/sampler/sampler-graph.ts';
import { sampler } from '#engine/units/sampler/sampler.ts';
import type { StoredSound } from '#engine/units/sound-reference.ts';
import { resolveValues } from '#engine/units/values.ts';
import type { ByteSink, ByteSource } from '../byte-streams.ts';
import { describeIssue, parseJson, type VersionedFormat, versionOf } from '../json.ts';
import { bytesOfChunk, findChunks, type RiffChunk, riffChunks, textIn } from './riff.ts';

/** docs/instrument-files.md describes it. A change needs a new version, a migration, and a fixture in test_data. */
const INSTRUMENT_FORMAT: VersionedFormat = {
  name: 'waveloom-instrument',
  noun: 'instrument',
  version: 1,
};
export const INSTRUMENT_EXTENSION = '.wlinstrument';
export const INSTRUMENT_FORM = 'WLIN';
const ID_BYTES = 16;

type SamplerValues = GraphUnit['values'];

export function soundsOfSampler(values: SamplerValues): StoredSound[] {
  return storedSoundsIn([samplerGraph('', values)]);
}

export function checkInstrumentBytes(bytes: number): void {
  if (bytes > MAX_INSTRUMENT_BYTES)
    throw new InputError(`its samples take more than ${MAX_INSTRUMENT_BYTES / 2 ** 30} GB of memory`);
}

export function bytesOfSounds(sounds: readonly Pick<StoredSound, 'frames' | 'channelIds'>[]): number {
  return sounds.reduce(
    (sum, { frames, channelIds }) => sum + frames * channelIds.length * Float32Array.BYTES_PER_ELEMENT,
    0,
  );
}

/** Yields the share that it has written, after each sample. */
export function* writeOwnInstrument(
  sink: ByteSink,
  values: SamplerValues,
  store: SampleStore,
): Generator<number> {
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
  const headOf = (id: string, size: number): Uint8Array =>
    Uint8Array.of(...encode(id), ...new Uint8Array(Uint32Array.of(size).buffer));
  let at = 12;
  function writeChunk(id: string, ...parts: Uint8Array[]): void {
    const size = parts.reduce((sum, { length }) => sum + length, 0);
    for (const part of [headOf(id, size), ...parts, new Uint8Array(size & 1)]) {
      sink.write(at, part);
      at += part.length;
    }
  }

  const sounds = soundsOfSampler(values);
  writeChunk(
    'json',
    encode(JSON.stringify({ format: INSTRUMENT_FORMAT.name, version: INSTRUMENT_FORMAT.version, values })),
  );
  for (const [index, sound] of sounds.entries()) {
    readStoredSound(store, sound).forEach((samples, channel) =>
      writeChunk('chan', encode(sound.channelIds[channel]), new Uint8Array(samples.buffer)),
    );
    yield (index + 1) / sounds.length;
  }
  sink.write(0, Uint8Array.of(...headOf('RIFF', at - 8), ...encode(INSTRUMENT_FORM)));
}

/** Each sound is read when `readSound` is called. */
export function readOwnInstrument(file: ByteSource): {
  values: SamplerValues;
  readSound(sound: StoredSound): Block;
} {
  const head = findChunks(riffChunks(file), ['json']).get('json');
  if (!head || head.size > MAX_DOCUMENT_BYTES) throw new InputError('it is cut off or damaged');
  const json = parseJson(bytesOfChunk(file, head));
  versionOf(json, INSTRUMENT_FORMAT);
  const parsed = z.object({ values: valuesSchema }).safeParse(json);
  if (!parsed.success) throw new InputError(describeIssue(parsed.error.issues[0]));
  resolveValues(sampler.parameters, parsed.data.values);

  const channels = new Map<string, RiffChunk>();
  for (const { id, start, size } of riffChunks(file))
    if (id === 'chan')
      channels.set(textIn(bytesOfChunk(file, { start, size: ID_BYTES })), {
        id,
        start: start + ID_BYTES,
        size: size - ID_BYTES,
      });
  return {
    values: parsed.data.values,
    readSound: ({ name, frames, channelIds }) =>
      channelIds.map((id) => {
        const chunk = channels.get(id);
        const samples =
          chunk?.size === frames * Float32Array.BYTES_PER_ELEMENT
            ? new Float32Array(bytesOfChunk(file, chunk).buffer)
            : null;
        if (!samples?.every(Number.isFinite))
          throw new InputError(`the sample "${name}" is missing or damaged`);
        return samples;
      }),
  };
}
