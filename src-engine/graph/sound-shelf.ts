import { concatenateBlocks } from '#engine/dsp/blocks.ts';
import { resampleBlocks } from '#engine/dsp/resampler.ts';
import type { SampleStore } from '#engine/project/track-reader.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import type { Instrument, SoundParameter } from '#engine/units/declaration.ts';
import { findUnit } from '#engine/units/registry.ts';
import { type StoredSound, storedSoundOf } from '#engine/units/sound-reference.ts';
import type { Unit } from '#engine/units/unit.ts';
import type { Graph } from './document.ts';

/** A sound parameter of a unit, and its value. */
interface SoundUse {
  unit: Unit;
  parameter: SoundParameter;
  value: string;
  form?: string;
}

export function sampleParameterOf({ parameters }: Unit): SoundParameter {
  return Object.values(parameters).find((parameter) => parameter.kind === 'instrument')!.zone
    .sample as SoundParameter;
}

function usesIn(graphs: readonly Graph[]): SoundUse[] {
  return graphs.flatMap(({ units }) =>
    units.flatMap(({ type, values }) => {
      const unit = findUnit(type)!;
      return Object.entries(unit?.parameters ?? {}).flatMap(([key, declared]): SoundUse[] => {
        if (declared.kind === 'sound')
          return [{ unit, parameter: declared, value: (values[key] ?? declared.default) as string }];
        if (declared.kind !== 'instrument') return [];
        const parameter = sampleParameterOf(unit);
        return ((values[key] ?? declared.default) as Instrument).zones.flatMap((zone) =>
          [undefined, ...declared.formsOf(zone)].map((form) => ({
            unit,
            parameter,
            value: (zone.sample ?? parameter.default) as string,
            form,
          })),
        );
      });
    }),
  );
}

/** Placeholders count too, so that their audio is kept for when their unit is back. */
export function storedSoundsIn(graphs: readonly Graph[]): StoredSound[] {
  const values = new Set(graphs.flatMap(({ units }) => units.flatMap((unit) => Object.values(unit.values))));
  const references = [...values].flatMap((value): unknown[] =>
    typeof value === 'object' && 'zones' in value ? value.zones.map(({ sample }) => sample) : [value],
  );
  return [...new Set(references)].flatMap((reference) => storedSoundOf(reference) ?? []);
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
    const kept = new Set(keys);
    for (const key of this.entries.keys()) if (!kept.has(key)) this.entries.delete(key);
  }

  #prepare({ unit, parameter, value, form }: SoundUse): Float32Array[] | null {
    const stored = storedSoundOf(value);
    if (stored && !this.#store) return null;
    const ownRate = stored?.sampleRate ?? parameter.made[value].sampleRate ?? this.sampleRate;
    const own = stored ? readStoredSound(this.#store!, stored) : parameter.made[value].make(ownRate);
    if (parameter.keepsRate) return unit.prepare?.(own, ownRate, ownRate, form) ?? own;
    const channels = concatenateBlocks(
      resampleBlocks([own], ownRate, this.sampleRate, own.length),
      own.length,
    );
    return unit.prepare?.(channels, this.sampleRate, ownRate) ?? channels;
  }
}

function keyOf({ unit, value, form = '' }: SoundUse): string {
  return `${unit.id} ${form} ${value}`;
}
