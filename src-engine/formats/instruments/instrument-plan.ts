import type { SamplerInfo } from '#engine/formats/audio/types.ts';
import type { Decibels, Frames, Hertz } from '#engine/quantities.ts';
import type { ZoneValues } from '#engine/units/sampler/zone.ts';

/** Samples are stored near full scale, so chords need room. */
export const IMPORTED_LEVEL: Decibels = -9;

export interface SampleFacts {
  sampleRate: Hertz;
  frames: Frames;
  info?: SamplerInfo;
}

export interface PlannedZone {
  /** A path as the file has it, or the key of a sample that the file holds. */
  sample: string;
  valuesFor(facts: SampleFacts): Partial<ZoneValues>;
}

/** What an instrument file of another program says, before any sample has been read. */
export interface InstrumentPlan {
  zones: PlannedZone[];
  programs: Record<string, string>;
  layers: boolean;
  /** Of the sampler as a whole. */
  values: Record<string, number>;
  /** Causes, to follow the file's name. */
  warnings: string[];
}

/** The first few of some names, for a message. */
export function listOf(names: Iterable<string>, most = 12): string {
  const all = [...names];
  const shown = all.slice(0, most).map((name) => name.slice(-100));
  return shown.join(', ') + (all.length > most ? ` and ${all.length - most} more` : '');
}
