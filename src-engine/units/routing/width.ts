import { defineEffect } from '../effect.ts';
import { shareParameter } from '../graph-parameters.ts';

export const width = defineEffect({
  id: 'width',
  label: 'Width',
  help: 'Scales the difference between left and right, and leaves their sum.',
  family: 'Routing',
  parameters: {
    width: { ...shareParameter('Width', '0 is mono, 1 is unchanged and 2 is twice as wide.', 1), max: 3 },
  },
  pins: ['width'],
  create({ scratch }) {
    const [middle, side] = [scratch(), scratch()];
    return {
      process({ in: input, width: amount, out }, frames) {
        middle.setSum(input[0], input[1], frames);
        middle.setScaled(middle, 0.5, 0, frames);
        side.setScaledSum(input[0], middle, -1, frames);
        side.setProduct(side, amount, frames);
        out[0].setSum(middle, side, frames);
        out[1].setScaledSum(middle, side, -1, frames);
      },
    };
  },
});
