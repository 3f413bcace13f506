import { defineUnit, STEREO_IN } from '../unit.ts';

export const splitStereo = defineUnit({
  id: 'split-stereo',
  label: 'Split stereo',
  help: 'Gives the two sides of a stereo cable apart.',
  family: 'Routing',
  inputs: STEREO_IN,
  outputs: {
    left: { label: 'Left', help: 'The left side.' },
    right: { label: 'Right', help: 'The right side.' },
  },
  parameters: {},
  pins: [],
  create: () => ({
    process({ in: input, left, right }, frames) {
      left.setCopy(input[0], frames);
      right.setCopy(input[1], frames);
    },
  }),
});
