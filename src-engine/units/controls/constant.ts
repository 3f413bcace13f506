import { amountParameter } from '../graph-parameters.ts';
import { defineUnit, MONO_OUT } from '../unit.ts';

export const constant = defineUnit({
  id: 'constant',
  label: 'Constant',
  help: 'A steady value. Cables into one port add, so it can set the centre of a modulation.',
  family: 'Control',
  inputs: {},
  outputs: MONO_OUT,
  parameters: { value: amountParameter('Value', 'What it sends.', 1) },
  pins: ['value'],
  range: ({ value }) => value,
  create: () => ({ process: ({ value, out }, frames) => out.setCopy(value, frames) }),
});
