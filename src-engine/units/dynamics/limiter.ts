import { decibelsToGain, gainToDecibels } from '#engine/dsp/decibels.ts';
import { DelayLine } from '#engine/dsp/delay-line.ts';
import { SlidingMaximum, SlidingMean } from '#engine/dsp/look-ahead.ts';
import { smoothingShare } from '#engine/dsp/one-pole.ts';
import { TRUE_PEAK_DELAY, TruePeak } from '#engine/dsp/true-peak.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { defineEffect, delayThrough, perSide } from '../effect.ts';
import { decibelParameter } from '../parameters.ts';
import { releaseParameter } from './dynamics-parts.ts';

const LOOK_AHEAD: Seconds = 0.003;
/** The gain stays level over the samples that make up a peak between them, and so scales that peak exactly. */
const LEVEL_FRAMES: Frames = TRUE_PEAK_DELAY;
/** Half a cycle of 40 Hz, so that bass is turned down and not bent. */
const HOLD: Seconds = 0.0125;
const RELEASED = 1e-7;

/** Two sliding means in a row give the gain an S-shaped way down. */
function meanFrames(sampleRate: Hertz): Frames {
  return Math.ceil((LOOK_AHEAD * sampleRate) / 2);
}

function latencyAt(sampleRate: Hertz): Frames {
  return TRUE_PEAK_DELAY + LEVEL_FRAMES + 2 * (meanFrames(sampleRate) - 1);
}

export const limiter = defineEffect({
  id: 'limiter',
  label: 'Limiter',
  help: 'Looks ahead, and keeps even the peaks between samples under a ceiling.',
  family: 'Dynamics',
  panel: 'dynamics',
  parameters: {
    gain: decibelParameter('Gain', 'Drives the sound into the ceiling.', { min: -12, max: 36, default: 0 }),
    ceiling: decibelParameter('Ceiling', 'The highest true peak.', { min: -36, max: 0, default: -1 }),
    release: releaseParameter('How fast it lets go.', 80),
  },
  pins: ['gain', 'ceiling'],
  latency: (_settings, sampleRate) => latencyAt(sampleRate),
  reductionAt: (level, { gain, ceiling }) => Math.max(-gain, level - ceiling),
  create(setup) {
    const { sampleRate, keep } = setup;
    const latency = latencyAt(sampleRate);
    const sides = perSide(setup, () => ({ meter: keep(new TruePeak()), line: keep(new DelayLine(latency)) }));
    const held = keep(new SlidingMaximum(latency + Math.ceil(HOLD * sampleRate)));
    const means = [
      keep(new SlidingMean(meanFrames(sampleRate))),
      keep(new SlidingMean(meanFrames(sampleRate))),
    ];
    // A cut is the share of the level that is taken away.
    const state = setup.remember({ cut: 0, deepestCut: 0, highest: 0 });
    const [drive, limit, easing, factor] = Array.from({ length: 4 }, setup.scratch);
    const easingAt = (milliseconds: number): number => smoothingShare(milliseconds / 1000, sampleRate);

    return {
      takeReadings() {
        const readings = [
          Math.max(-160, gainToDecibels(state.highest)),
          -gainToDecibels(1 - state.deepestCut),
        ];
        state.highest = state.deepestCut = 0;
        return readings;
      },
      process({ in: input, gain, ceiling, release, out }, frames) {
        drive.setMapped(gain, decibelsToGain, frames);
        limit.setMapped(ceiling, decibelsToGain, frames);
        easing.setMapped(release, easingAt, frames);
        for (let side = 0; side < sides.length; side++) {
          state.highest = Math.max(state.highest, input[side].peak(frames));
          out[side].setProduct(input[side], drive, frames);
        }

        const [left, right, limits, factors] = [
          out[0].read(),
          out[sides.length - 1].read(),
          limit.read(),
          factor.write(),
        ];
        for (let frame = 0; frame < frames; frame++) {
          let peak = sides[0].meter.step(left[frame], limits[frame]);
          if (sides.length > 1) peak = Math.max(peak, sides[1].meter.step(right[frame], limits[frame]));
          const wanted = held.step(Math.max(0, 1 - limits[frame] / peak));
          state.cut =
            state.cut - wanted < RELEASED ? wanted : state.cut + (wanted - state.cut) * easing.at(frame);
          const cut = Math.min(1, means[1].step(means[0].step(state.cut)));
          state.deepestCut = Math.max(state.deepestCut, cut);
          factors[frame] = 1 - cut;
        }
        for (let side = 0; side < sides.length; side++) {
          delayThrough(sides[side].line, out[side], latency, out[side], frames);
          out[side].setProduct(out[side], factor, frames);
        }
      },
    };
  },
});
