import { DelayLine } from '#engine/dsp/delay-line.ts';
import { LONG_QUANTUM, type Signal } from '#engine/dsp/signal.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { millisecondsParameter } from '../graph-parameters.ts';

const LONGEST_MS = 500;
const FADE_SECONDS = 0.02;

export const PREDELAY = millisecondsParameter(
  'Pre-delay',
  'A gap before the reverberation, which keeps the sound clear of it.',
  LONGEST_MS,
  0,
);

/** A delay of whole frames, so that it dulls nothing. It fades from one length to the next. */
export class Predelay {
  readonly #line: DelayLine;
  readonly #framesPerMillisecond: number;
  readonly #fadeStep: number;
  #from: Frames = NaN;
  #to: Frames = NaN;
  #faded = 1;

  constructor(sampleRate: Hertz) {
    this.#framesPerMillisecond = sampleRate / 1000;
    this.#fadeStep = 1 / (FADE_SECONDS * sampleRate);
    this.#line = new DelayLine(LONGEST_MS * this.#framesPerMillisecond + LONG_QUANTUM);
  }

  run(input: Signal, time: Signal, result: Signal, frames: Frames): void {
    const line = this.#line;
    const source = input.read();
    const samples = result.write();
    if (this.#faded >= 1 && this.#framesOf(time.level) === this.#to)
      return line.delayBlock(source, this.#to | 0, samples, frames);
    for (let frame = 0; frame < frames; frame++) {
      line.write(source[frame]);
      if (this.#faded >= 1) {
        const wanted = this.#framesOf(time.at(frame));
        this.#from = this.#to || wanted;
        this.#to = wanted;
        if (this.#from !== wanted) this.#faded = 0;
      }
      const old = line.tap(this.#from);
      samples[frame] =
        this.#faded >= 1
          ? old
          : old + (line.tap(this.#to) - old) * Math.min(1, (this.#faded += this.#fadeStep));
    }
  }

  clear(): void {
    this.#line.clear();
    [this.#to, this.#faded] = [NaN, 1];
  }

  #framesOf(milliseconds: number): Frames {
    return 1 + Math.round(milliseconds * this.#framesPerMillisecond);
  }
}
