import { defineOperation } from '../operation.ts';
import { fillSteps } from '../steps.ts';

export const reverse = defineOperation({
  id: 'reverse',
  label: 'Reverse',
  help: 'Makes the sound run backwards.',
  family: 'Time',
  reach: 'together',
  parameters: {},
  run: (input) =>
    fillSteps(input.channels, input.frames, (block, start) => {
      const frames = block[0].length;
      input.read(input.frames - start - frames, block, frames);
      for (const samples of block) samples.reverse();
    }),
});
