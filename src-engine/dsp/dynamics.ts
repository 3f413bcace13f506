import type { Decibels, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { flushed } from './denormals.ts';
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

  step(left: number, right: number, isRms: boolean): Decibels {
    const input = Math.max(left * left, right * right);
    if (isRms) {
      this.recent = flushed(this.recent + this.share * (input - this.recent) + 1e-14);
      this.earlier += this.share * (this.recent - this.earlier);
    } else if (--this.framesLeft <= 0) {
      [this.earlier, this.recent, this.framesLeft] = [this.recent, input, this.holdFrames];
    } else if (input > this.recent) this.recent = input;

    const power = isRms ? this.earlier : Math.max(this.recent, this.earlier);
    if (power !== this.power) this.decibels = Math.max(QUIETEST, 10 * Math.log10((this.power = power)));
    return this.decibels;
  }
}

/** How far a level is past a threshold, with the corner rounded over a knee by a parabola. */
export function excessOver(distance: Decibels, knee: Decibels): Decibels {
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
  gain = 1;
  /** Since it was last read. */
  deepest: Decibels = 0;

  /** The shares are from `smoothingShare`. Returns the gain. */
  step(target: Decibels, deepening: number, easing: number): number {
    const way = target - this.decibels;
    if (way !== 0) {
      this.decibels = Math.abs(way) < ARRIVED ? target : this.decibels + way * (way > 0 ? deepening : easing);
      this.gain = Math.exp((this.decibels * -Math.LN10) / 20);
    }
    if (this.decibels > this.deepest) this.deepest = this.decibels;
    return this.gain;
  }

  takeDeepest(): Decibels {
    const { deepest } = this;
    this.deepest = this.decibels;
    return deepest;
  }
}
