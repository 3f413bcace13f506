import type { Signal } from '#engine/dsp/signal.ts';
import type { Frames } from '#engine/quantities.ts';
import type { NumberParameter } from '../parameter.ts';
import { boundOf, type Range, spanning } from '../range.ts';

const SMALLEST_DIVISOR = 1e-6;

export const MARGIN: NumberParameter = {
  kind: 'number',
  label: 'Margin',
  help: 'Keeps the divisor so far from zero, as a share of the most that it can be.',
  unit: '%',
  min: 0,
  max: 100,
  default: 0,
  scale: 'linear',
  step: 0.1,
};

function inverseOf(divisor: number, bound: number, margin: number): number {
  const least = Math.max(SMALLEST_DIVISOR, (bound * margin) / 100);
  return 1 / (divisor < 0 ? Math.min(divisor, -least) : Math.max(divisor, least));
}

export function setInverse(
  result: Signal,
  divisor: Signal,
  bound: Signal,
  margin: Signal,
  frames: Frames,
): void {
  if (divisor.isSteady && bound.isSteady && margin.isSteady)
    return result.hold(inverseOf(divisor.level, bound.level, margin.level));
  const samples = result.write();
  for (let frame = 0; frame < frames; frame++)
    samples[frame] = inverseOf(divisor.at(frame), bound.at(frame), margin.at(frame));
}

export function rangeOfInverse(divisor: Range, [margin]: Range): Range {
  const [min, max] = divisor;
  const extremes = min < 0 && max >= 0 ? [min, -Number.MIN_VALUE, 0, max] : divisor;
  return spanning(...extremes.map((value) => inverseOf(value, boundOf(divisor), margin)));
}
