import * as z from 'zod';
import { InputError } from '#engine/errors.ts';
import type { GraphUnit } from '#engine/graph/document.ts';
import { valuesSchema } from '#engine/graph/graph-schemas.ts';
import { readStoredSound } from '#engine/graph/sound-shelf.ts';
import { MAX_DOCUMENT_BYTES } from '#engine/limits.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Block } from '#engine/quantities.ts';
import { sampler } from '#engine/units/sampler/sampler.ts';
import type { StoredSound } from '#engine/units/sound-reference.ts';
import { resolveValues } from '#engine/units/values.ts';
import { chunk, joinBytes, littleEndian } from '../audio/write/bytes.ts';
import { Appender } from '../audio/write/encoder.ts';
import type { ByteSink, ByteSource } from '../byte-streams.ts';
import { describeIssue, parseJson, type VersionedFormat, versionOf } from '../json.ts';
import { bytesOfChunk, findChunks, INSTRUMENT_FORM, type RiffChunk, riffChunks, textIn } from './riff.ts';
import { soundsOfSampler } from './sampler-sounds.ts';

/** docs/instrument-files.md describes it. A change needs a new version, a migration, and a fixture in test_data. */
const INSTRUMENT_FORMAT: VersionedFormat = {
  name: 'waveloom-instrument',
  noun: 'instrument',
  version: 1,
};
export const INSTRUMENT_EXTENSION = '.wlinstrument';
const ID_BYTES = 16;

type SamplerValues = GraphUnit['values'];

/** Yields the share that it has written, after each sample. */
export function* writeOwnInstrument(
  sink: ByteSink,
  values: SamplerValues,
  store: SampleStore,
): Generator<number> {
  const file = new Appender(sink);
  const header = (size: number): Uint8Array => joinBytes('RIFF', littleEndian(4, size), INSTRUMENT_FORM);
  const { name: format, version } = INSTRUMENT_FORMAT;
  file.append(header(0));
  file.append(chunk(littleEndian, 'json', JSON.stringify({ format, version, values })));

  const sounds = soundsOfSampler(values);
  for (const [index, sound] of sounds.entries()) {
    readStoredSound(store, sound).forEach((samples, channel) =>
      file.append(chunk(littleEndian, 'chan', sound.channelIds[channel], new Uint8Array(samples.buffer))),
    );
    yield (index + 1) / sounds.length;
  }
  sink.write(0, header(file.size - 8));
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
        const stored = channels.get(id);
        const samples =
          stored?.size === frames * Float32Array.BYTES_PER_ELEMENT
            ? new Float32Array(bytesOfChunk(file, stored).buffer)
            : null;
        if (!samples?.every(Number.isFinite))
          throw new InputError(`the sample "${name}" is missing or damaged`);
        return samples;
      }),
  };
}
