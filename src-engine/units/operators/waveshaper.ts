import { drawingAt } from '#engine/dsp/wave-shapes.ts';
import { parseFormula } from '#engine/formats/formula.ts';
import { amountParameter } from '../graph-parameters.ts';
import { clamp } from '../parameter.ts';
import { defineUnit } from '../unit.ts';
import { UNARY } from './operator.ts';

/** Straight lines between them follow tanh(3x) to -130 dB. */
const FORMULA_POINTS = 4097;
const GREATEST_RESULT = 1e6;

interface Curve {
  source: 'formula' | 'drawing';
  formula: string;
  curve: readonly number[];
}

/** Where a formula has no value, as sqrt(x) below zero, the curve is 0. */
function pointsOfCurve({ source, formula, curve }: Curve): readonly number[] {
  if (source === 'drawing') return curve;
  const valueAt = parseFormula(formula);
  return Array.from({ length: FORMULA_POINTS }, (_, point) => {
    const value = valueAt((2 * point) / (FORMULA_POINTS - 1) - 1);
    return Number.isFinite(value) ? clamp(value, -GREATEST_RESULT, GREATEST_RESULT) : 0;
  });
}

function shaped(points: Float64Array, value: number): number {
  return drawingAt(points, (clamp(value, -1, 1) + 1) / 2);
}

export const waveshaper = defineUnit({
  id: 'waveshaper',
  label: 'Waveshaper',
  help: 'Bends the input along a curve from -1 to 1. Beyond that, the curve keeps its end values.',
  ...UNARY,
  parameters: {
    source: {
      kind: 'choice',
      label: 'Curve from',
      help: 'Which of the two curves is used.',
      choices: { formula: 'Formula', drawing: 'Drawing' },
      default: 'formula',
    },
    formula: {
      kind: 'formula',
      label: 'Formula',
      help: 'The output for an input x.',
      default: 'tanh(3*x)',
      shownIf: { key: 'source', is: 'formula' },
    },
    curve: {
      kind: 'drawing',
      label: 'Drawing',
      help: 'The output for each input.',
      min: -1,
      max: 1,
      axis: ['−1', '0', '1'],
      default: [-1, 1],
      shownIf: { key: 'source', is: 'drawing' },
    },
    drive: { ...amountParameter('Drive', 'Multiplies the input first.', 1), min: 0, max: 100 },
  },
  pins: ['drive'],
  range(_ranges, values) {
    const points = pointsOfCurve(values);
    return [Math.min(...points), Math.max(...points)];
  },
  create({ settings, once }) {
    const points = once(() => Float64Array.from(pointsOfCurve(settings)));

    return {
      process({ in: input, drive, out }, frames) {
        out.setProduct(input, drive, frames);
        if (out.isSteady) return out.hold(shaped(points, out.level));
        const samples = out.modify();
        for (let frame = 0; frame < frames; frame++) samples[frame] = shaped(points, samples[frame]);
      },
    };
  },
});
