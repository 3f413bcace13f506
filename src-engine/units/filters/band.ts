import { FilterShape, FilterState, type FilterType, hasGain } from '#engine/dsp/filter-shape.ts';
import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { Frames } from '#engine/quantities.ts';
import type { ParameterTable } from '../declaration.ts';
import { perSide } from '../effect.ts';
import type { Setup } from '../unit.ts';

/** One filter of an equalizer, on each side. It works in place. */
export class Band {
  readonly #type: FilterType;
  readonly #shape: FilterShape;
  readonly #states: FilterState[];

  constructor(setup: Pick<Setup<ParameterTable>, 'sampleRate' | 'channels' | 'remember'>, type: FilterType) {
    this.#type = type;
    this.#shape = new FilterShape(setup.sampleRate);
    this.#states = perSide(setup, () => setup.remember(new FilterState()));
  }

  run(sound: StereoSignal, frequency: Signal, q: Signal, boost: Signal, frames: Frames): void {
    const type = this.#type;
    const shape = this.#shape;
    const states = this.#states;
    if (boost.level === 0 && hasGain(type)) {
      for (const state of states) state.band = state.low = 0;
      return;
    }
    if (frequency.isSteady && q.isSteady && boost.isSteady) {
      shape.set(type, frequency.level, q.level, boost.level);
      for (let side = 0; side < states.length; side++)
        states[side].run(sound[side], shape, sound[side], frames);
      return;
    }
    const left = sound[0].modify();
    const right = states.length > 1 ? sound[1].modify() : null;
    for (let frame = 0; frame < frames; frame++) {
      shape.set(type, frequency.at(frame), q.at(frame), boost.at(frame));
      left[frame] = states[0].step(left[frame], shape);
      if (right) right[frame] = states[1].step(right[frame], shape);
    }
  }
}
