import { defineUnit } from '../unit.ts';
import { MARGIN, rangeOfInverse, setInverse } from './inverse.ts';
import { UNARY } from './operator.ts';

export const reciprocal = defineUnit({
  id: 'reciprocal',
  label: 'Reciprocal',
  help: '1 ÷ the input, which is kept away from zero.',
  ...UNARY,
  parameters: { margin: MARGIN },
  boundedInput: 'in',
  range: (ranges) => rangeOfInverse(ranges.in, ranges.margin),
  create: ({ bound }) => ({
    process: ({ in: input, margin, out }, frames) => setInverse(out, input, bound, margin, frames),
  }),
});
