import type { Decibels, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { smoothingShare } from './one-pole.ts';

/** Half a cycle of 40 Hz, so that the gain does not follow the wave itself. */
const PEAK_HOLD: Seconds = 0.0125;
const RMS_TIME: Seconds = 0.008;
const QUIETEST: Decibels = -160;
/** A gain that is this close to its target has arrived. */
const ARRIVED: Decibels = 1e-6;

/** The level of the louder side. */
export class LevelDetector {
  decibels: Decibels = QUIETEST;
  power = 0;
  /** For peaks, the greatest power in this span and in the last. For RMS, two smoothers in a row. */
  recent = 0;
  earlier = 0;
  framesLeft: Frames = 0;
  readonly holdFrames: Frames;
  readonly share: number;

  constructor(sampleRate: Hertz) {
    this.holdFrames = Math.ceil(PEAK_HOLD * sampleRate);
    this.share = smoothingShare(RMS_TIME, sampleRate);
  }

  /** Fills `levels` with decibels. */
  run(left: Float32Array, right: Float32Array, isRms: boolean, levels: Float32Array, frames: Frames): void {
    const { share, holdFrames } = this;
    let { recent, earlier, framesLeft, power, decibels } = this;
    for (let frame = 0; frame < frames; frame++) {
      const input = Math.max(left[frame] * left[frame], right[frame] * right[frame]);
      if (isRms) {
        recent += share * (input - recent) + 1e-14;
        earlier += share * (recent - earlier);
      } else if (--framesLeft <= 0) {
        earlier = recent;
        recent = input;
        framesLeft = holdFrames;
      } else if (input > recent) recent = input;

      const present = isRms || earlier > recent ? earlier : recent;
      if (present !== power) decibels = Math.max(QUIETEST, 10 * Math.log10((power = present)));
      levels[frame] = decibels;
    }
    this.recent = recent;
    this.earlier = earlier;
    this.framesLeft = framesLeft;
    this.power = power;
    this.decibels = decibels;
  }
}

/** How far a level is past a threshold, with the corner rounded over a knee by a parabola. */
function excessOver(distance: Decibels, knee: Decibels): Decibels {
  if (2 * distance <= -knee) return 0;
  return 2 * distance >= knee ? distance : (distance + knee / 2) ** 2 / (2 * knee);
}

export function compression(level: Decibels, threshold: Decibels, ratio: number, knee: Decibels): Decibels {
  return (1 - 1 / ratio) * excessOver(level - threshold, knee);
}

export function expansion(
  level: Decibels,
  threshold: Decibels,
  ratio: number,
  knee: Decibels,
  range: Decibels,
): Decibels {
  return Math.min(range, (ratio - 1) * excessOver(threshold - level, knee));
}

/** A gain reduction that follows its target in dB, so that its times hold at any depth. */
export class Reduction {
  decibels: Decibels = 0;
  /** Since it was last read. */
  deepest: Decibels = 0;

  /** Turns targets into the reductions that follow them. The shares are from `smoothingShare`. */
  run(values: Float32Array, deepening: Float32Array, easing: Float32Array, frames: Frames): void {
    let { decibels, deepest } = this;
    for (let frame = 0; frame < frames; frame++) {
      const target = values[frame];
      if (target > decibels + ARRIVED) {
        decibels += (target - decibels) * deepening[frame];
        if (decibels > deepest) deepest = decibels;
      } else if (target < decibels - ARRIVED) decibels += (target - decibels) * easing[frame];
      else decibels = target;
      values[frame] = decibels;
    }
    this.decibels = decibels;
    this.deepest = deepest;
  }

  takeDeepest(): Decibels {
    const { deepest } = this;
    this.deepest = this.decibels;
    return deepest;
  }
}
