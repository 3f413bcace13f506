import { createBlock } from '#engine/dsp/blocks.ts';
import { createShifter, METHOD_PARAMETER } from '#engine/dsp/shifting/shifters.ts';
import { CHUNK, tapeOf } from '#engine/dsp/shifting/tape.ts';
import type { Frames } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { defineOperation } from '../operation.ts';
import { fillSteps } from '../steps.ts';

function stretchedFrames({ frames }: Audio, ratio: number): Frames {
  return frames === 0 ? 0 : Math.max(1, Math.round(frames * ratio));
}

export const timeStretch = defineOperation({
  id: 'time-stretch',
  label: 'Time stretch',
  help: 'Changes the length and keeps the pitch.',
  family: 'Time',
  reach: 'together',
  parameters: {
    method: METHOD_PARAMETER,
    ratio: {
      kind: 'number',
      label: 'Length',
      help: 'The new length over the old: at 2 it lasts twice as long.',
      unit: '',
      min: 0.1,
      max: 10,
      default: 1,
      scale: 'log',
      step: 0.001,
    },
  },
  resultFrames: (input, { ratio }) => stretchedFrames(input, ratio),
  run(input, { method, ratio }) {
    const shifter = createShifter(method, input.sampleRate, input.channels);
    const chunk = createBlock(input.channels, CHUNK);
    shifter.start(tapeOf(input, 4 * shifter.lookAhead), 0);
    return fillSteps(input.channels, stretchedFrames(input, ratio), (block) => {
      for (let at = 0; at < block[0].length; at += CHUNK) {
        const frames = Math.min(CHUNK, block[0].length - at);
        shifter.render(chunk, frames, 1, 1 / ratio);
        block.forEach((samples, channel) => samples.set(chunk[channel].subarray(0, frames), at));
      }
    });
  },
});
