import { clamp } from '../parameter.ts';
import { spanning } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { UNARY } from './operator.ts';

const RECTIFIERS = { full: Math.abs, half: (value: number) => Math.max(value, 0) };

export const rectify = defineUnit({
  id: 'rectify',
  label: 'Rectify',
  help: 'Folds the negative part of the input upwards, or cuts it off.',
  ...UNARY,
  parameters: {
    mode: {
      kind: 'choice',
      label: 'Mode',
      help: 'Full folds, which doubles the pitch of a sine. Half cuts.',
      choices: { full: 'Full wave', half: 'Half wave' },
      default: 'full',
    },
  },
  range: (ranges, { mode }) => spanning(...[...ranges.in, clamp(0, ...ranges.in)].map(RECTIFIERS[mode])),
  create: ({ settings }) => ({
    process: ({ in: input, out }, frames) => out.setMapped(input, RECTIFIERS[settings.mode], frames),
  }),
});
