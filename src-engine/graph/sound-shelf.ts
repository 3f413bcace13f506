import { concatenateBlocks } from '#engine/dsp/blocks.ts';
import { resampleBlocks } from '#engine/dsp/resampler.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import type { SoundParameter } from '#engine/units/declaration.ts';
import { findUnit } from '#engine/units/registry.ts';
import { type StoredSound, storedSoundOf } from '#engine/units/sound-reference.ts';
import type { Unit } from '#engine/units/unit.ts';
import type { Graph } from './document.ts';

/** A sound parameter of a unit, and its value. */
interface SoundUse {
  unit: Unit;
  parameter: SoundParameter;
  value: string;
}

function usesIn(graphs: readonly Graph[]): SoundUse[] {
  return graphs.flatMap(({ units }) =>
    units.flatMap(({ type, values }) => {
      const unit = findUnit(type);
      return Object.entries(unit?.parameters ?? {}).flatMap(([key, parameter]) =>
        parameter.kind === 'sound'
          ? [{ unit: unit!, parameter, value: (values[key] ?? parameter.default) as string }]
          : [],
      );
    }),
  );
}

/** Placeholders count too, so that their audio is kept for when their unit is back. */
export function storedSoundsIn(graphs: readonly Graph[]): StoredSound[] {
  return graphs.flatMap(({ units }) =>
    units.flatMap(({ values }) => Object.values(values).flatMap((value) => storedSoundOf(value) ?? [])),
  );
}

export function readStoredSound(
  store: SampleStore,
  { channelIds, frames }: Pick<StoredSound, 'channelIds' | 'frames'>,
): Block {
  return channelIds.map((channelId) => {
    const samples = new Float32Array(frames);
    store.read(channelId, 0, samples);
    return samples;
  });
}

/**
 * The sounds that units use, at one rate and in the form that each unit prepares. That takes too long for
 * the audio thread, whose shelf therefore has no store, and is filled from one that has.
 */
export class SoundShelf {
  readonly sampleRate: Hertz;
  readonly entries = new Map<string, Float32Array[]>();
  readonly #store: SampleStore | null;

  constructor(sampleRate: Hertz, store: SampleStore | null = null) {
    this.sampleRate = sampleRate;
    this.#store = store;
  }

  /** Null for a stored sound that is not on the shelf and cannot be read. */
  get(use: SoundUse): Float32Array[] | null {
    const key = keyOf(use);
    const prepared = this.entries.get(key) ?? this.#prepare(use);
    if (prepared) this.entries.set(key, prepared);
    return prepared;
  }

  /** Makes it hold the sounds of some graphs, and no others. */
  stockFor(graphs: readonly Graph[]): void {
    const uses = usesIn(graphs);
    this.keepOnly(uses.map(keyOf));
    for (const use of uses) this.get(use);
  }

  keepOnly(keys: readonly string[]): void {
    for (const key of this.entries.keys()) if (!keys.includes(key)) this.entries.delete(key);
  }

  #prepare({ unit, parameter, value }: SoundUse): Float32Array[] | null {
    const stored = storedSoundOf(value);
    if (stored && !this.#store) return null;
    const ownRate = stored?.sampleRate ?? parameter.made[value].sampleRate ?? this.sampleRate;
    const own = stored ? readStoredSound(this.#store!, stored) : parameter.made[value].make(ownRate);
    const channels = concatenateBlocks(
      resampleBlocks([own], ownRate, this.sampleRate, own.length),
      own.length,
    );
    return unit.prepare?.(channels, this.sampleRate, ownRate) ?? channels;
  }
}

function keyOf({ unit, value }: SoundUse): string {
  return `${unit.id} ${value}`;
}
