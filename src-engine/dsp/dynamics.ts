import type { Decibels, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { smoothingShare } from './one-pole.ts';
import type { Signal, StereoSignal } from './signal.ts';

/** Half a cycle of 40 Hz, so that the gain does not follow the wave itself. */
const PEAK_HOLD: Seconds = 0.0125;
const RMS_TIME: Seconds = 0.008;
const QUIETEST: Decibels = -160;
const [LEAST_PEAK, LEAST_POWER] = [20, 10].map((perDecade) => 10 ** (QUIETEST / perDecade));

/** The level of the louder side. */
export class LevelDetector {
  decibels: Decibels = QUIETEST;
  /** For peaks, the greatest magnitude in this span and in the last. For RMS, the power after two smoothers in a row. */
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
  run(sound: StereoSignal, isRms: boolean, levels: Signal, frames: Frames): void {
    if (isRms) this.#smoothPowers(sound[0].read(), sound[1].read(), levels.write(), frames);
    else this.#holdPeaks(sound[0].readAddress(), sound[1].readAddress(), levels, frames);
    const perDecade = isRms ? 10 : 20;
    const address = levels.writeAddress();
    levels.kernels.decibelsOf(address, address, perDecade, isRms ? LEAST_POWER : LEAST_PEAK, frames);
    this.decibels = levels.at(frames - 1);
  }

  #holdPeaks(left: number, right: number, levels: Signal, frames: Frames): void {
    for (let done = 0; done < frames;) {
      if (this.framesLeft === 0) {
        this.earlier = this.recent;
        this.recent = 0;
        this.framesLeft = this.holdFrames;
      }
      const count = Math.min(frames - done, this.framesLeft);
      const at = 4 * done;
      const result = levels.writeAddress() + at;
      this.recent = levels.kernels.holdPeaks(result, left + at, right + at, this.recent, this.earlier, count);
      this.framesLeft -= count;
      done += count;
    }
  }

  #smoothPowers(left: Float32Array, right: Float32Array, powers: Float32Array, frames: Frames): void {
    const { share } = this;
    let { recent, earlier } = this;
    for (let frame = 0; frame < frames; frame++) {
      const input = Math.max(left[frame] * left[frame], right[frame] * right[frame]);
      recent += share * (input - recent) + 1e-14;
      powers[frame] = earlier += share * (recent - earlier);
    }
    this.recent = recent;
    this.earlier = earlier;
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

/** `compression` in place, for a block. */
export function compress(
  levels: Signal,
  threshold: Signal,
  ratio: Signal,
  knee: Signal,
  frames: Frames,
): void {
  const values = levels.modify();
  if (threshold.isSteady && ratio.isSteady && knee.isSteady) {
    const address = levels.writeAddress();
    return levels.kernels.compressLevels(
      address,
      address,
      threshold.level,
      1 - 1 / ratio.level,
      knee.level,
      frames,
    );
  }
  for (let frame = 0; frame < frames; frame++)
    values[frame] = compression(values[frame], threshold.at(frame), ratio.at(frame), knee.at(frame));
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
  run(values: Signal, deepening: Signal, easing: Signal, frames: Frames): void {
    values.modify();
    this.decibels = values.kernels.followTargets(
      values.writeAddress(),
      deepening.readAddress(),
      easing.readAddress(),
      this.decibels,
      frames,
    );
    this.deepest = Math.max(this.deepest, values.peak(frames));
  }

  takeDeepest(): Decibels {
    const { deepest } = this;
    this.deepest = this.decibels;
    return deepest;
  }
}
