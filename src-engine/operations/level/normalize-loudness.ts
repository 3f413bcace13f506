import { decibelsToGain } from '#engine/dsp/decibels.ts';
import { LoudnessMeter } from '#engine/dsp/loudness/loudness-meter.ts';
import type { Seconds } from '#engine/quantities.ts';
import { decibelParameter } from '#engine/units/parameters.ts';
import { defineOperation } from '../operation.ts';
import { progressing, readSteps, scaleSteps } from '../steps.ts';

/** The meter gives nothing for less than this. */
const METER_WINDOW: Seconds = 0.4;

export const normalizeLoudness = defineOperation({
  id: 'normalize-loudness',
  label: 'Normalize loudness',
  help: 'Brings the integrated loudness to a target, with one gain. Peaks are not limited, and silence stays silent.',
  family: 'Level',
  reach: 'each',
  parameters: {
    target: {
      ...decibelParameter(
        'Target',
        'Broadcasters ask for -23, podcasts for -16, and music streaming for -14.',
        { min: -60, max: 0, default: -23 },
      ),
      unit: 'LUFS',
    },
  },
  *run(input, { target }) {
    const meter = new LoudnessMeter(input.sampleRate, input.channels);
    // A sound that is shorter than the meter's window is measured as if it were repeated.
    for (let heard = 0; input.frames > 0 && heard < METER_WINDOW * input.sampleRate; heard += input.frames)
      for (const { block, progress } of readSteps(input)) {
        meter.add(block, block[0].length);
        yield { progress: heard > 0 ? 0.5 : progress / 2 };
      }
    const { integrated } = meter.read();
    yield* progressing(
      0.5,
      1,
      scaleSteps(input, Number.isFinite(integrated) ? decibelsToGain(target - integrated) : 1),
    );
  },
});
