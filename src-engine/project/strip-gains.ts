import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { type Lane, ownKnobsOf } from './automation.ts';
import { type Curve, curveValueAt } from './curve.ts';

/** Long enough that a mute does not click, short enough that a fader feels immediate. */
export const GAIN_RAMP: Seconds = 0.01;
/** An automated gain runs in straight lines between readings this far apart. */
const READING_FRAMES: Frames = 64;

export interface FaderValues {
  gainDb: number;
  pan: number;
}

/** The gain of a strip on each output, which follows its fader and pan, or their lanes. */
export class StripGains {
  readonly ramps: GainRamp[];
  readonly #rampFrames: Frames;
  readonly #values: FaderValues = { gainDb: 0, pan: 0 };
  #gainOf: (values: FaderValues, output: number) => number = () => 0;
  #lanes: { key: keyof FaderValues; parameter: NumberParameter; points: Curve }[] = [];
  #untilReading: Frames = 0;
  #startsAtValue = true;

  constructor(outputs: number, sampleRate: Hertz) {
    this.ramps = Array.from({ length: outputs }, () => new GainRamp(0));
    this.#rampFrames = Math.ceil(GAIN_RAMP * sampleRate);
  }

  get isSilent(): boolean {
    return this.#lanes.length === 0 && this.ramps.every(isSilentRamp);
  }

  update(
    stripId: string,
    { gainDb, pan }: FaderValues,
    lanes: readonly Lane[],
    gainOf: (values: FaderValues, output: number) => number,
  ): void {
    Object.assign(this.#values, { gainDb, pan });
    this.#gainOf = gainOf;
    this.#lanes = lanes
      .filter(({ unitId, points }) => unitId === null && points.length > 0)
      .map(({ key, points }) => ({
        key: key as keyof FaderValues,
        parameter: ownKnobsOf(stripId)[key],
        points,
      }));
    if (this.#lanes.length === 0)
      this.ramps.forEach((ramp, output) => ramp.rampTo(gainOf(this.#values, output), this.#rampFrames));
  }

  /** Ends every ramp. */
  reset(): void {
    this.ramps.forEach((ramp, output) => ramp.jumpTo(this.#gainOf(this.#values, output)));
    [this.#untilReading, this.#startsAtValue] = [0, true];
  }

  /** Aims the ramps for the next of so many frames, and returns for how many of them that holds. */
  advance(position: Frames, frames: Frames): Frames {
    if (this.#lanes.length === 0) return frames;
    if (this.#untilReading === 0) {
      if (this.#startsAtValue) this.#aim(position, 0);
      this.#aim(position + READING_FRAMES, READING_FRAMES);
      [this.#untilReading, this.#startsAtValue] = [READING_FRAMES, false];
    }
    const taken = Math.min(frames, this.#untilReading);
    this.#untilReading -= taken;
    return taken;
  }

  /** A jump, as at a mute or the end of a loop, takes as long as it would without automation. */
  #aim(position: Frames, frames: Frames): void {
    for (const { key, parameter, points } of this.#lanes)
      this.#values[key] = curveValueAt(points, parameter, position);
    for (let output = 0; output < this.ramps.length; output++) {
      const [ramp, gain] = [this.ramps[output], this.#gainOf(this.#values, output)];
      const share = Math.abs(gain - ramp.value) / Math.max(1, gain, ramp.value);
      if (frames === 0) ramp.jumpTo(gain);
      else ramp.rampTo(gain, Math.max(frames, Math.ceil(share * this.#rampFrames)));
    }
  }
}

function isSilentRamp(ramp: GainRamp): boolean {
  return ramp.isSilent;
}
