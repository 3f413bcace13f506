import { clamp } from '../parameter.ts';
import { spanning } from '../range.ts';
import { defineUnit } from '../unit.ts';
import { UNARY } from './operator.ts';

function rectified(value: number, isFull: boolean): number {
  return isFull ? Math.abs(value) : Math.max(value, 0);
}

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
  range: (ranges, { mode }) =>
    spanning(...[...ranges.in, clamp(0, ...ranges.in)].map((value) => rectified(value, mode === 'full'))),
  create({ settings }) {
    const isFull = settings.mode === 'full';
    return {
      process({ in: input, out }, frames) {
        if (input.isSteady) return out.hold(rectified(input.level, isFull));
        const source = input.read();
        const samples = out.write();
        for (let frame = 0; frame < frames; frame++) samples[frame] = rectified(source[frame], isFull);
      },
    };
  },
});
