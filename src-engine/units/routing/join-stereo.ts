import { spanning } from '../range.ts';
import { defineUnit, STEREO_OUT } from '../unit.ts';

export const joinStereo = defineUnit({
  id: 'join-stereo',
  label: 'Join stereo',
  help: 'Makes a stereo cable of two signals.',
  family: 'Routing',
  inputs: {
    left: { label: 'Left', help: 'Becomes the left side.' },
    right: { label: 'Right', help: 'Becomes the right side.' },
  },
  outputs: STEREO_OUT,
  parameters: {},
  pins: [],
  range: ({ left, right }) => spanning(...left, ...right),
  create: () => ({
    process({ left, right, out }, frames) {
      out[0].setCopy(left, frames);
      out[1].setCopy(right, frames);
    },
  }),
});
