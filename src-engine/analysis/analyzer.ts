import type { AudioInfo, Tags } from '#engine/formats/audio/types.ts';
import type { Block } from '#engine/quantities.ts';

/** Null stands for what cannot be determined. A list holds times, in seconds. */
export type Measurement = number | string | number[] | null;
export type Measurements = Record<string, Measurement>;

export interface Field {
  label: string;
  /** An `amplitude` is linear, with full scale at 1; people are shown its decibels too. A `share` runs from 0 to 1. */
  unit?:
    'Hz' | 's' | 'bits' | 'bytes' | 'amplitude' | 'share' | 'dB' | 'dBTP' | 'LUFS' | 'LU' | 'BPM' | 'cents';
}

export interface TempoRange {
  lowest: number;
  highest: number;
}

/** What is known of some audio before it is heard. */
export interface Subject {
  info: Omit<AudioInfo, 'expectedFrames'>;
  /** Null for audio that is no file. */
  bytes: number | null;
  tags: Tags;
  /** Null leaves the choice of the beat to the analyzer. */
  tempoRange: TempoRange | null;
}

/** Work that several analyzers need. It hears each block before they do. */
export type Stage = object & {
  add?(block: Block): void;
  flush?(): void;
};

export interface Pass extends Subject {
  /** The one stage of that kind in this pass. */
  share<Shared extends Stage>(kind: new (pass: Pass) => Shared): Shared;
}

export interface Measurer<Key extends string = string> {
  add?(block: Block): void;
  finish(): Record<Key, Measurement>;
  /** For drawing, after `finish`. */
  curves?(): Record<string, number[]>;
}

/** Measures audio as it streams past, so that one decode serves any number of analyzers. */
export interface Analyzer<Key extends string = string> {
  id: string;
  label: string;
  help: string;
  /** It runs only when it is asked for. */
  isOptional?: boolean;
  /** By their key in JSON results. */
  fields: Record<Key, Field>;
  start(pass: Pass): Measurer<Key>;
}

/** Lets the compiler check that an analyzer returns exactly the fields that it declares. */
export function defineAnalyzer<Key extends string>(analyzer: Analyzer<Key>): Analyzer<Key> {
  return analyzer;
}

/** Null for what is not finite, such as the decibels of silence. */
export function rounded(value: number | null, decimals: number): number | null {
  return value !== null && Number.isFinite(value) ? Number(value.toFixed(decimals)) + 0 : null;
}
