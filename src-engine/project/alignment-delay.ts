import { DelayLine } from '#engine/dsp/delay-line.ts';
import { smoothStep } from '#engine/dsp/interpolation.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';

const CROSSFADE: Seconds = 0.015;
/** Room for the latency to grow, so that a line seldom has to be replaced. */
const LEAST_LENGTH: Frames = 4096;

/** Holds a track back by as much as the others are later. It costs nothing until that is first needed. */
export class AlignmentDelay {
  readonly #channels: number;
  readonly #crossfadeFrames: Frames;
  #lines: DelayLine[] = [];
  #length: Frames = 0;
  /** What the lines have taken in since they were made. */
  #filled: Frames = Infinity;
  #from: Frames = 0;
  #to: Frames = 0;
  #wanted: Frames = 0;
  #faded: Frames = 0;

  constructor(channels: number, sampleRate: Hertz) {
    this.#channels = channels;
    this.#crossfadeFrames = Math.ceil(CROSSFADE * sampleRate);
  }

  get isInUse(): boolean {
    return this.#lines.length > 0;
  }

  setDelay(frames: Frames): void {
    this.#wanted = frames;
    if (frames <= this.#length) return;
    this.#length = Math.max(LEAST_LENGTH, 2 * frames);
    const old = this.#lines;
    this.#lines = Array.from({ length: this.#channels }, () => new DelayLine(this.#length + 1));
    const kept = old.length > 0 ? Math.max(this.#from, this.#to) + 1 : 0;
    old.forEach((line, channel) => {
      for (let delay = kept; delay > 0; delay--) this.#lines[channel].write(line.tap(delay));
    });
    this.#filled = kept;
  }

  /** To silence, and to the delay that was last set. */
  reset(): void {
    for (const line of this.#lines) line.clear();
    this.#from = this.#to = this.#wanted;
    this.#filled = Infinity;
  }

  /** In place. A new delay is faded to once the line holds enough for it. */
  run(block: Block, frames: Frames): void {
    const lines = this.#lines;
    for (let frame = 0; frame < frames && lines.length > 0; frame++) {
      if (this.#from === this.#to && this.#filled >= this.#wanted) {
        this.#to = this.#wanted;
        this.#faded = 0;
      }
      const share = this.#from === this.#to ? 0 : smoothStep(++this.#faded / this.#crossfadeFrames);
      for (let channel = 0; channel < lines.length; channel++) {
        const line = lines[channel];
        line.write(block[channel][frame]);
        const old = line.tap(this.#from + 1);
        block[channel][frame] = old + share * (line.tap(this.#to + 1) - old);
      }
      if (share === 1) this.#from = this.#to;
      this.#filled++;
    }
  }
}
