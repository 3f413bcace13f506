import { defineOperation } from '../operation.ts';
import { changeSteps, progressing, readSteps } from '../steps.ts';

function sumOf(samples: Float32Array): number {
  let sum = 0;
  for (let frame = 0; frame < samples.length; frame++) sum += samples[frame];
  return sum;
}

export const removeDc = defineOperation({
  id: 'remove-dc',
  label: 'Remove DC offset',
  help: 'Centres each channel on zero by subtracting its mean.',
  family: 'Repair',
  reach: 'each',
  parameters: {},
  *run(input) {
    const sums = new Float64Array(input.channels);
    for (const { block, progress } of readSteps(input)) {
      block.forEach((samples, channel) => (sums[channel] += sumOf(samples)));
      yield { progress: progress / 2 };
    }
    const centred = changeSteps(input, (samples, _start, channel) => {
      const mean = sums[channel] / input.frames;
      for (let frame = 0; frame < samples.length; frame++) samples[frame] -= mean;
    });
    yield* progressing(0.5, 1, centred);
  },
});
