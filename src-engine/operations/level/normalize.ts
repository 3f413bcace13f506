import { peakOf } from '#engine/dsp/blocks.ts';
import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { levelParameter } from '#engine/units/parameters.ts';
import { defineOperation } from '../operation.ts';
import { progressing, readSteps, scaleSteps } from '../steps.ts';

export const normalize = defineOperation({
  id: 'normalize',
  label: 'Normalize',
  help: 'Brings the highest sample to a level. All channels get the same gain, and silence stays silent.',
  family: 'Level',
  reach: 'each',
  parameters: { peak: levelParameter('Peak', 'The level of the highest sample afterwards.', -1) },
  *run(input, { peak }) {
    let highest = 0;
    for (const { block, progress } of readSteps(input)) {
      for (const samples of block) highest = Math.max(highest, peakOf(samples));
      yield { progress: progress / 2 };
    }
    yield* progressing(0.5, 1, scaleSteps(input, highest > 0 ? decibelsToGain(peak) / highest : 1));
  },
});
