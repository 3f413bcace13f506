import { productOf } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { BINARY, operands } from './operator.ts';

export const multiply = defineUnit({
  id: 'multiply',
  label: 'Multiply',
  help: 'A × B: a gain, an amplifier that an envelope drives, or a ring modulator.',
  ...BINARY,
  parameters: operands(1, 1),
  range: ({ a, b }) => productOf(a, b),
  create: () => ({ process: ({ a, b, out }, frames) => out.setProduct(a, b, frames) }),
});
