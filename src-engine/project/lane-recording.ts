import type { Frames } from '#engine/quantities.ts';
import { type NumberParameter, travelOf } from '#engine/units/parameter.ts';
import { type Curve, type CurvePoint, curveValueAt, withStretch } from './curve.ts';

/** A point that lies this close to the line through its neighbours, as a share of the knob's travel, is left out. */
const TOLERANCE = 0.001;

/** The moves of one knob during one pass of playback. They take the place of what its lane held there. */
export class LaneRecording {
  readonly #parameter: NumberParameter;
  readonly #original: Curve;
  readonly #moveFrames: Frames;
  readonly #points: CurvePoint[];
  /** Those that were left out since the last but one of the points. */
  #skipped: CurvePoint[] = [];

  /** A move that follows a rest is taken to have lasted `moveFrames`. */
  constructor(parameter: NumberParameter, original: Curve, start: CurvePoint, moveFrames: Frames) {
    this.#parameter = parameter;
    this.#original = original;
    this.#moveFrames = moveFrames;
    const value = original.length > 0 ? curveValueAt(original, parameter, start.frame) : start.value;
    this.#points = [{ frame: start.frame, value }];
  }

  get last(): CurvePoint {
    return this.#points[this.#points.length - 1];
  }

  add({ frame, value }: CurvePoint): void {
    if (frame - this.last.frame > 2 * this.#moveFrames)
      this.#push({ frame: frame - this.#moveFrames, value: this.last.value });
    this.#push({ frame: Math.max(frame, this.last.frame + 1), value });
  }

  /** The last value holds until `end`, and then the lane goes on as it did before. */
  curveUntil(end: Frames): Curve {
    if (this.#original.length === 0) return [...this.#points];
    const held = { frame: Math.max(end, this.last.frame + 1), value: this.last.value };
    const frame = held.frame + this.#moveFrames;
    return withStretch(this.#original, [
      ...this.#points,
      held,
      { frame, value: curveValueAt(this.#original, this.#parameter, frame) },
    ]);
  }

  #push(point: CurvePoint): void {
    const anchor = this.#points.at(-2);
    const between = [...this.#skipped, this.last];
    const isOnLine = ({ frame, value }: CurvePoint): boolean =>
      Math.abs(
        travelOf(this.#parameter, curveValueAt([anchor!, point], this.#parameter, frame)) -
          travelOf(this.#parameter, value),
      ) <= TOLERANCE;
    const isNeedless = anchor !== undefined && between.every(isOnLine);
    this.#skipped = isNeedless ? between : [];
    if (isNeedless) this.#points.pop();
    this.#points.push(point);
  }
}
