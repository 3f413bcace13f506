import { DelayLine, SHORTEST_BETWEEN } from '#engine/dsp/delay-line.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';

/** One side of a chorus, a flanger or a vibrato. */
export class SweptDelay {
  readonly #line: DelayLine;
  readonly #framesPerMillisecond: number;

  constructor(longestMilliseconds: number, sampleRate: Hertz) {
    this.#framesPerMillisecond = sampleRate / 1000;
    this.#line = new DelayLine(longestMilliseconds * this.#framesPerMillisecond + SHORTEST_BETWEEN);
  }

  /** The delay is `time` + `swing`, in ms. Kept apart, a long time takes nothing from the precision of a slight swing. */
  run(
    input: Signal,
    time: Signal,
    swing: Signal,
    feedback: Signal | null,
    result: Signal,
    frames: Frames,
  ): void {
    const line = this.#line;
    const source = input.read();
    const times = time.read();
    const swings = swing.read();
    const feedbacks = feedback?.read();
    const samples = result.write();
    for (let frame = 0; frame < frames; frame++) {
      const delay = (times[frame] + swings[frame]) * this.#framesPerMillisecond;
      samples[frame] = line.tapBetween(Math.max(SHORTEST_BETWEEN, delay));
      line.write(feedbacks ? source[frame] + feedbacks[frame] * samples[frame] : source[frame]);
    }
  }

  clear(): void {
    this.#line.clear();
  }
}
