import type { Frames } from '#engine/quantities.ts';

/** A gain that moves in a straight line to each new value, at the same pace whatever the block size. */
export class GainRamp {
  #target: number;
  #step = 0;
  #framesLeft: Frames = 0;

  constructor(gain: number) {
    this.#target = gain;
  }

  get value(): number {
    return this.#target - this.#step * this.#framesLeft;
  }

  get isSilent(): boolean {
    return this.#target === 0 && this.#framesLeft === 0;
  }

  jumpTo(gain: number): void {
    this.#target = gain;
    this.#framesLeft = 0;
  }

  rampTo(gain: number, frames: Frames): void {
    if (gain === this.#target) return;
    this.#step = (gain - this.value) / frames;
    this.#target = gain;
    this.#framesLeft = frames;
  }

  addScaled(input: Float32Array, output: Float32Array, end: Frames, start: Frames = 0): void {
    const target = this.#target;
    let frame = start;
    for (; this.#framesLeft > 0 && frame < end; frame++) {
      output[frame] += input[frame] * (target - this.#step * --this.#framesLeft);
    }
    if (target !== 0) for (; frame < end; frame++) output[frame] += input[frame] * target;
  }

  scale(block: readonly Float32Array[], end: Frames, start: Frames = 0): void {
    const framesLeft = this.#framesLeft;
    for (const samples of block) {
      this.#framesLeft = framesLeft;
      this.scaleOne(samples, end, start);
    }
  }

  scaleOne(samples: Float32Array, end: Frames, start: Frames): void {
    const target = this.#target;
    let frame = start;
    for (; this.#framesLeft > 0 && frame < end; frame++)
      samples[frame] *= target - this.#step * --this.#framesLeft;
    if (target !== 1) for (; frame < end; frame++) samples[frame] *= target;
  }
}
