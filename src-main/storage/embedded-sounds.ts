import { existsSync } from 'node:fs';
import { InputError } from '#engine/errors.ts';
import type { Graph } from '#engine/graph/document.ts';
import type { EmbeddedSounds } from '#engine/graph/graph-file.ts';
import { readStoredSound, storedSoundsIn } from '#engine/graph/sound-shelf.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import { bytesOf } from './file-io.ts';
import { FileSampleStore } from './file-sample-store.ts';
import { FLOAT_BYTES, samplesPath } from './source-files.ts';
import { SourceWriter } from './source-writer.ts';

/** A diagram or a preset carries the sounds of its units, so that its file is whole on any machine. */

export function embedSounds(graph: Graph, sourceFolder: string): EmbeddedSounds {
  const store = new FileSampleStore(sourceFolder);
  try {
    return Object.fromEntries(
      storedSoundsIn([graph]).flatMap((sound) =>
        readStoredSound(store, sound).map((samples, channel) => [
          sound.channelIds[channel],
          Buffer.from(bytesOf(samples)).toString('base64'),
        ]),
      ),
    );
  } finally {
    store.close();
  }
}

/** The samples of each channel that its units use. */
export function unpackSounds(file: Graph & { sounds: EmbeddedSounds }): Map<string, Float32Array> {
  const channels = new Map<string, Float32Array>();
  for (const { name, channelIds, frames } of storedSoundsIn([file])) {
    for (const id of channelIds) {
      const bytes = Buffer.from(file.sounds[id] ?? '', 'base64');
      const samples =
        bytes.length === frames * FLOAT_BYTES ? new Float32Array(new Uint8Array(bytes).buffer) : null;
      if (!samples?.every(Number.isFinite)) throw new InputError(`the sound "${name}" is missing or damaged`);
      channels.set(id, samples);
    }
  }
  return channels;
}

/** Those that the folder has already are left as they are. */
export function storeSounds(channels: ReadonlyMap<string, Float32Array>, sourceFolder: string): void {
  for (const [id, samples] of channels) {
    if (existsSync(samplesPath(sourceFolder, id))) continue;
    const writer = new SourceWriter(sourceFolder, [id]);
    try {
      writer.append([samples]);
      writer.finish();
    } catch (error) {
      writer.discard();
      throw error;
    }
  }
}

export function memoryStore(channels: ReadonlyMap<string, Float32Array>): SampleStore {
  return {
    read: (channelId, start, target) =>
      target.fill(0).set(channels.get(channelId)?.subarray(start, start + target.length) ?? []),
  };
}
