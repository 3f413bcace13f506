import { installed } from '#engine/plugins/installed.ts';
import type { Analyzer, Field } from './analyzer.ts';
import { format } from './format.ts';
import { key } from './key.ts';
import { levels } from './levels.ts';
import { loudness } from './loudness.ts';
import { pitch } from './pitch.ts';
import { tempoByCombMean, tempoByCombTotal } from './tempo/comb-filters.ts';
import { tempoByBands, tempoByEnergy } from './tempo/energy-peaks.ts';
import { tempo } from './tempo/tempo.ts';

export const CLASSIC_TEMPO_METHODS: readonly Analyzer[] = [
  tempoByEnergy,
  tempoByBands,
  tempoByCombTotal,
  tempoByCombMean,
];

export const ANALYZERS: readonly Analyzer[] = [
  format,
  levels,
  loudness,
  tempo,
  key,
  pitch,
  ...CLASSIC_TEMPO_METHODS,
];

export const USUAL_ANALYZERS = ANALYZERS.filter(({ isOptional }) => !isOptional);

export function allAnalyzers(): Analyzer[] {
  return [...ANALYZERS, ...installed.analyzers];
}

export function allFields(): Record<string, Field> {
  return Object.fromEntries(allAnalyzers().flatMap(({ fields }) => Object.entries(fields)));
}
