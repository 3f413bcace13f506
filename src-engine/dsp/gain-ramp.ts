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

  addScaled(input: Float32Array, output: Float32Array, frames: Frames): void {
    const target = this.#target;
    let frame = 0;
    for (; this.#framesLeft > 0 && frame < frames; frame++) {
      output[frame] += input[frame] * (target - this.#step * --this.#framesLeft);
    }
    if (target !== 0) for (; frame < frames; frame++) output[frame] += input[frame] * target;
  }

  scale(block: readonly Float32Array[], frames: Frames): void {
    const target = this.#target;
    const rampFrames = Math.min(frames, this.#framesLeft);
    for (const samples of block) {
      let frame = 0;
      for (; frame < rampFrames; frame++) {
        samples[frame] *= target - this.#step * (this.#framesLeft - 1 - frame);
      }
      if (target !== 1) for (; frame < frames; frame++) samples[frame] *= target;
    }
    this.#framesLeft -= rampFrames;
  }
}
