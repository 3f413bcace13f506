import { basename } from 'node:path';
import { createBlock } from '#engine/dsp/blocks.ts';
import { InputError } from '#engine/errors.ts';
import { writeOwnInstrument } from '#engine/formats/instruments/own-instrument.ts';
import type { GraphUnit } from '#engine/graph/document.ts';
import { readStoredSound } from '#engine/graph/sound-shelf.ts';
import { MAX_SAMPLE_SECONDS } from '#engine/limits.ts';
import type { FrameRange } from '#engine/quantities.ts';
import type { Zone } from '#engine/units/declaration.ts';
import { findLoop, steadyPartOf } from '#engine/units/sampler/find-loop.ts';
import { MADE_RATE, MADE_SAMPLES } from '#engine/units/sampler/made-samples.ts';
import { describeSample, valuesOfZone } from '#engine/units/sampler/zone.ts';
import { storedSoundOf } from '#engine/units/sound-reference.ts';
import { FileError, namingFile } from '../describe-error.ts';
import { type LoadedInstrument, readInstrumentFile, zoneOfSound } from '../sampler/read-instrument.ts';
import { SampleKeeper } from '../sampler/sample-keeper.ts';
import { withStore } from '../storage/file-sample-store.ts';
import { replaceFile } from '../storage/replace-file.ts';
import { readWholeSound } from '../storage/sound-files.ts';
import type { Checkpoint } from './checkpoint.ts';
import { type ExcerptRequest, withExcerpt } from './excerpt.ts';

interface InFolder {
  sourceFolder: string;
}

export function importInstrument(
  { path, fileName, sourceFolder }: InFolder & { path: string; fileName: string },
  checkpoint: Checkpoint,
): Promise<LoadedInstrument> {
  return readInstrumentFile(path, fileName, new SampleKeeper(sourceFolder), checkpoint);
}

/** A file that cannot be read is named in `warnings`, and the rest go on. */
export function importSamples(
  { paths, sourceFolder }: InFolder & { paths: string[] },
  checkpoint: Checkpoint,
): Promise<{ zones: Zone[]; warnings: string[] }> {
  const keeper = new SampleKeeper(sourceFolder);
  return keeper.during(async () => {
    const [zones, warnings]: [Zone[], string[]] = [[], []];
    for (const [index, path] of paths.entries()) {
      await checkpoint(index / paths.length);
      const name = basename(path);
      const sound = await readWholeSound(path, MAX_SAMPLE_SECONDS).catch(
        (error: unknown) => void warnings.push(new FileError(name, error).message),
      );
      if (!sound) continue;
      zones.push(await namingFile(name, () => zoneOfSound(sound, keeper)));
      warnings.push(...sound.causes.map((cause) => `${name}: ${cause}`));
    }
    return { zones, warnings };
  });
}

export function sampleOfExcerpt(request: ExcerptRequest & { name: string }): Promise<Zone> {
  const { sourceFolder, sampleRate, name } = request;
  return withExcerpt(request, (audio) => {
    if (audio.frames > MAX_SAMPLE_SECONDS * sampleRate)
      throw new InputError(`A sample is ${MAX_SAMPLE_SECONDS} s long at most`);
    const channels = createBlock(audio.channels, audio.frames);
    audio.read(0, channels, audio.frames);
    return zoneOfSound({ name, sampleRate, channels, causes: [] }, new SampleKeeper(sourceFolder));
  });
}

export function saveInstrument(
  { path, values, sourceFolder }: InFolder & { path: string; values: GraphUnit['values'] },
  checkpoint: Checkpoint,
): Promise<void> {
  return namingFile(path, () =>
    withStore(sourceFolder, (store) =>
      replaceFile(path, async (sink) => {
        for (const progress of writeOwnInstrument(sink, values, store)) await checkpoint(progress);
      }),
    ),
  );
}

/** The first channel of a zone's sample. */
function samplesOf(sample: string, sourceFolder: string): Promise<Float32Array> {
  const stored = storedSoundOf(sample);
  return withStore(
    sourceFolder,
    (store) =>
      (stored
        ? readStoredSound(store, { ...stored, channelIds: stored.channelIds.slice(0, 1) })
        : MADE_SAMPLES[sample].make(MADE_RATE))[0],
  );
}

export async function loopOfZone({
  zone,
  sourceFolder,
}: InFolder & { zone: Zone }): Promise<FrameRange | null> {
  const { sample, start, end, releaseStart } = valuesOfZone(zone);
  const [samples, { sampleRate }] = [await samplesOf(sample, sourceFolder), describeSample(sample)];
  const range = {
    start: Math.round(start),
    end: Math.round(Math.min(end || Infinity, releaseStart || Infinity, samples.length)),
  };
  return range.end > range.start
    ? findLoop(samples, sampleRate, steadyPartOf(samples, sampleRate, range))
    : null;
}

/** The least and the greatest sample in each of so many columns. */
export async function sampleOutline({
  sample,
  range,
  columns,
  sourceFolder,
}: InFolder & { sample: string; range: FrameRange; columns: number }): Promise<number[]> {
  const samples = await samplesOf(sample, sourceFolder);
  const frameAt = (column: number): number =>
    range.start + Math.floor((column * (range.end - range.start)) / columns);
  return Array.from({ length: columns }, (_, column) => {
    const piece = samples.subarray(frameAt(column), frameAt(column + 1) + 1);
    return piece.length === 0
      ? [0, 0]
      : [piece.reduce((a, b) => Math.min(a, b)), piece.reduce((a, b) => Math.max(a, b))];
  }).flat();
}
