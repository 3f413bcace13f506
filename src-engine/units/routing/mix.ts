import { shareParameter } from '../graph-parameters.ts';
import { productOf, sumOf } from '../range.ts';
import { defineUnit, MONO_OUT } from '../unit.ts';

export const mix = defineUnit({
  id: 'mix',
  label: 'Mix',
  help: 'Fades between two signals. To add any number of them, lead their cables into one port.',
  family: 'Routing',
  inputs: {
    a: { label: 'A', help: 'Heard alone at a mix of 0.' },
    b: { label: 'B', help: 'Heard alone at a mix of 1.' },
  },
  outputs: MONO_OUT,
  parameters: { mix: shareParameter('Mix', 'The share of B.', 0.5) },
  pins: ['mix'],
  range: ({ a, b, mix: share }) => sumOf(productOf(a, [1 - share[1], 1 - share[0]]), productOf(b, share)),
  create: () => ({ process: ({ a, b, mix: share, out }, frames) => out.setBlend(a, b, share, frames) }),
});
