import { sumOf } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { BINARY, operands } from './operator.ts';

export const add = defineUnit({
  id: 'add',
  label: 'Add',
  help: 'A + B. With a number at one port, it shifts the other.',
  ...BINARY,
  parameters: operands(0, 0),
  range: ({ a, b }) => sumOf(a, b),
  create: () => ({ process: ({ a, b, out }, frames) => out.setSum(a, b, frames) }),
});
