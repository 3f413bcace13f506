import type { Analyzer } from '#engine/analysis/analyzer.ts';
import type { Operation } from '#engine/operations/operation.ts';
import type { Unit } from '#engine/units/unit.ts';

export interface Extensions {
  units: readonly Unit[];
  operations: readonly Operation[];
  analyzers: readonly Analyzer[];
}

/** What plugins add to the registries of this thread. */
export const installed: Extensions = { units: [], operations: [], analyzers: [] };

export function install(all: readonly Partial<Extensions>[]): void {
  installed.units = all.flatMap(({ units = [] }) => units);
  installed.operations = all.flatMap(({ operations = [] }) => operations);
  installed.analyzers = all.flatMap(({ analyzers = [] }) => analyzers);
}
