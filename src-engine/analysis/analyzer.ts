import type { AudioInfo } from '#engine/formats/audio/types.ts';
import type { Block } from '#engine/quantities.ts';

/** Null stands for what cannot be determined. */
export type Measurement = number | string | null;

export interface Field {
  label: string;
  /** An `amplitude` is linear, with full scale at 1; people are shown its decibels too. */
  unit?: 'Hz' | 's' | 'bits' | 'amplitude';
}

export interface Measurer<Key extends string = string> {
  add(block: Block): void;
  finish(): Record<Key, Measurement>;
}

/** Measures audio as it streams past, so that one decode serves any number of analyzers. */
export interface Analyzer<Key extends string = string> {
  id: string;
  help: string;
  /** By their key in JSON results. */
  fields: Record<Key, Field>;
  start(info: AudioInfo): Measurer<Key>;
}

/** Lets the compiler check that an analyzer returns exactly the fields that it declares. */
export function defineAnalyzer<Key extends string>(analyzer: Analyzer<Key>): Analyzer<Key> {
  return analyzer;
}

export function analyze(
  analyzers: readonly Analyzer[],
  info: AudioInfo,
  blocks: Iterable<Block>,
): Record<string, Measurement> {
  const measurers = analyzers.map((analyzer) => analyzer.start(info));
  for (const block of blocks) for (const measurer of measurers) measurer.add(block);
  return Object.fromEntries(measurers.flatMap((measurer) => Object.entries(measurer.finish())));
}
