import type { Frames, Hertz } from '#engine/quantities.ts';
import { outputFramesWithin, PolyphaseFilter } from './polyphase-filter.ts';
import { RateRatio } from './rate-ratio.ts';

const PASS_FRAMES: Frames = 32_768;

/** The same duration at another rate, to the nearest frame. Something never becomes nothing. */
export function resampledLength(frames: Frames, fromRate: Hertz, toRate: Hertz): Frames {
  const nearest = new RateRatio(fromRate, toRate).outputLength(frames);
  return frames > 0 ? Math.max(1, nearest) : nearest;
}

/**
 * Reads one channel at another sample rate, from any position. It remembers nothing between calls, so one
 * converter serves any number of clips, and a range comes out the same to the bit however it is cut.
 */
export class RateConverter {
  readonly #filter: PolyphaseFilter;

  constructor(fromRate: Hertz, toRate: Hertz) {
    const outputFrames = outputFramesWithin(PASS_FRAMES, fromRate, toRate);
    this.#filter = new PolyphaseFilter(fromRate, toRate, { channels: 1, outputFrames, spareInputFrames: 0 });
  }

  /** `read` fills all of its target, with zeros before frame 0 and past the end of the input. */
  convert(
    read: (start: Frames, target: Float32Array) => void,
    outputStart: Frames,
    output: Float32Array,
  ): void {
    const filter = this.#filter;
    for (let done = 0; done < output.length; done += filter.output.length) {
      const start = outputStart + done;
      const frames = Math.min(filter.output.length, output.length - done);
      const inputStart = filter.firstInputFor(start);
      read(inputStart, filter.inputs[0].subarray(0, filter.inputEndFor(start + frames) - inputStart));
      filter.run(0, 0, start, frames);
      output.set(filter.output.subarray(0, frames), done);
    }
  }
}
