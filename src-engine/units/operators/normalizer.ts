import { boundOf, productOf } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { UNARY } from './operator.ts';

export function normalizingGain(bound: number): number {
  return bound > 0 ? 1 / bound : 0;
}

export const normalizer = defineUnit({
  id: 'normalizer',
  label: 'Normalizer',
  help: 'Divides the input by the most that it can be, which follows from the units before it.',
  ...UNARY,
  parameters: {},
  boundedInput: 'in',
  range(ranges) {
    const gain = normalizingGain(boundOf(ranges.in));
    return productOf(ranges.in, [gain, gain]);
  },
  create: ({ bound }) => ({
    process({ in: input, out }, frames) {
      out.setMapped(bound, normalizingGain, frames);
      out.setProduct(out, input, frames);
    },
  }),
});
