import { productOf } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { MARGIN, rangeOfInverse, setInverse } from './inverse.ts';
import { BINARY, operands } from './operator.ts';

export const divide = defineUnit({
  id: 'divide',
  label: 'Divide',
  help: 'A ÷ B. B is kept away from zero.',
  ...BINARY,
  parameters: { ...operands(0, 1), margin: MARGIN },
  boundedInput: 'b',
  range: ({ a, b, margin }) => productOf(a, rangeOfInverse(b, margin)),
  create: ({ bound }) => ({
    process({ a, b, margin, out }, frames) {
      setInverse(out, b, bound, margin, frames);
      out.setProduct(out, a, frames);
    },
  }),
});
