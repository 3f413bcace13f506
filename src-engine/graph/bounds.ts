import { clamp } from '#engine/units/parameter.ts';
import { boundOf, FULL_SCALE, type Range, sumOf } from '#engine/units/range.ts';
import type { Plan, PlannedUnit } from './plan.ts';
import { knobsOf } from './ports.ts';

/** No signal passes this, so that a loop that runs away stays finite even when it is squared. */
export const GREATEST_SIGNAL = 1e12;

function clamped([min, max]: Range, least: number, most: number): Range {
  return [clamp(min, least, most), clamp(max, least, most)];
}

function inputRanges(
  { unit, values, cables }: PlannedUnit,
  known: Map<string, Record<string, Range>>,
): Record<string, Range> {
  const cabled = new Map<string, Range>();
  for (const { from, output, input } of cables) {
    // What comes round a loop is not known yet.
    cabled.set(input, sumOf(cabled.get(input) ?? [0, 0], known.get(from)?.[output] ?? FULL_SCALE));
  }
  const ranges: Record<string, Range> = {};
  for (const key of Object.keys(unit.inputs)) ranges[key] = cabled.get(key) ?? [0, 0];
  for (const [key, { min, max, isUnbounded }] of knobsOf(unit)) {
    const range = cabled.get(key) ?? [values[key] as number, values[key] as number];
    ranges[key] = isUnbounded ? range : clamped(range, min, max);
  }
  return ranges;
}

/** The bound of each `boundedInput`, by unit id, from interval arithmetic. It is that of a single voice. */
export function boundsOf(plan: Plan): Map<string, number> {
  const known = new Map<string, Record<string, Range>>();
  const bounds = new Map<string, number>();
  for (const planned of plan.units.values()) {
    const { id, unit, values } = planned;
    const ranges = inputRanges(planned, known);
    if (unit.boundedInput) bounds.set(id, boundOf(ranges[unit.boundedInput]));

    const outputs: Record<string, Range> = {};
    for (const output of Object.keys(unit.outputs)) {
      const range = unit.range?.(ranges, values, output) ?? ranges.in ?? FULL_SCALE;
      outputs[output] = clamped(range, -GREATEST_SIGNAL, GREATEST_SIGNAL);
    }
    known.set(id, outputs);
  }
  return bounds;
}
