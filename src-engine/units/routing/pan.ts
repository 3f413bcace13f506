import { TRACK_PAN } from '#engine/project/mix-parameters.ts';
import { panGain } from '#engine/dsp/pan-law.ts';
import { defineEffect } from '../effect.ts';

const GAINS = [0, 1].map((side) => (position: number) => panGain(position, side));

export const pan = defineEffect({
  id: 'pan',
  label: 'Pan',
  help: 'Places a signal between left and right. As on a track, the near side keeps its level.',
  family: 'Routing',
  widens: true,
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
