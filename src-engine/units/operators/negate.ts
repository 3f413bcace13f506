import { negated } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { UNARY } from './operator.ts';

export const negate = defineUnit({
  id: 'negate',
  label: 'Negate',
  help: 'Turns the input upside down.',
  ...UNARY,
  parameters: {},
  range: (ranges) => negated(ranges.in),
  create: () => ({ process: ({ in: input, out }, frames) => out.setScaled(input, -1, 0, frames) }),
});
