import { InputError } from '#engine/errors.ts';
import type { GraphUnit } from '#engine/graph/document.ts';
import { storedSoundsIn } from '#engine/graph/sound-shelf.ts';
import { MAX_INSTRUMENT_BYTES } from '#engine/limits.ts';
import { samplerGraph } from '#engine/units/sampler/sampler-graph.ts';
import type { StoredSound } from '#engine/units/sound-reference.ts';

export function soundsOfSampler(values: GraphUnit['values']): StoredSound[] {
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
