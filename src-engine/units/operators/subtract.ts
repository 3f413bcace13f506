import { negated, sumOf } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { BINARY, operands } from './operator.ts';

export const subtract = defineUnit({
  id: 'subtract',
  label: 'Subtract',
  help: 'A − B.',
  ...BINARY,
  parameters: operands(0, 0),
  range: ({ a, b }) => sumOf(a, negated(b)),
  create: () => ({ process: ({ a, b, out }, frames) => out.setScaledSum(a, b, -1, frames) }),
});
