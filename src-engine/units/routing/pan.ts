import { TRACK_PAN } from '#engine/project/mix-parameters.ts';
import { panGain } from '#engine/project/routing.ts';
import { defineUnit, STEREO_IN, STEREO_OUT } from '../unit.ts';

const GAINS = [0, 1].map((side) => (position: number) => panGain(position, side));

export const pan = defineUnit({
  id: 'pan',
  label: 'Pan',
  help: 'Places a signal between left and right. As on a track, the near side keeps its level.',
  family: 'Routing',
  inputs: STEREO_IN,
  outputs: STEREO_OUT,
  parameters: { pan: { ...TRACK_PAN, help: 'From -1 (left) to 1 (right).' } },
  pins: ['pan'],
  create: () => ({
    process({ in: input, pan: position, out }, frames) {
      for (let side = 0; side < 2; side++) {
        out[side].setMapped(position, GAINS[side], frames);
        out[side].setProduct(out[side], input[side], frames);
      }
    },
  }),
});
