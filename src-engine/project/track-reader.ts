import { RateConverter } from '#engine/dsp/rate-converter.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import { type Clip, endOf, type TrackContent } from './document.ts';

/** Where the channels of sources are stored. */
export interface SampleStore {
  /** Fills `target` from frame `start` on, with zeros before the channel's start and past its end. */
  read(channelId: string, start: Frames, target: Float32Array): void;
}

/**
 * Renders any range of a track's clips at the project's rate. It carries nothing over from one call
 * to the next, so a range has the same samples however it was reached: by playing, seeking or export.
 */
export class TrackReader {
  readonly #store: SampleStore;
  readonly #sampleRate: Hertz;
  readonly #converters = new Map<Hertz, RateConverter>();
  #scratch = new Float32Array(0);

  constructor(store: SampleStore, sampleRate: Hertz) {
    this.#store = store;
    this.#sampleRate = sampleRate;
  }

  read(track: TrackContent, start: Frames, output: Block, frames: Frames): void {
    for (let channel = 0; channel < track.channels; channel++) output[channel].fill(0, 0, frames);
    if (this.#scratch.length < frames) this.#scratch = new Float32Array(frames);

    for (const clip of track.clips) {
      if (clip.start >= start + frames) break;
      const from = Math.max(start, clip.start);
      const to = Math.min(start + frames, endOf(clip));
      if (from >= to) continue;

      const samples = this.#scratch.subarray(0, to - from);
      clip.source.channelIds.forEach((channelId, channel) => {
        this.#readChannel(clip, channelId, from, samples);
        const target = output[channel];
        const at = from - start;
        for (let frame = 0; frame < samples.length; frame++) target[at + frame] += samples[frame];
      });
    }
  }

  #readChannel(clip: Clip, channelId: string, from: Frames, target: Float32Array): void {
    const start = from - clip.start + clip.offset;
    const { sampleRate } = clip.source;
    if (sampleRate === this.#sampleRate) return this.#store.read(channelId, start, target);

    const converter = this.#converters.get(sampleRate) ?? new RateConverter(sampleRate, this.#sampleRate);
    this.#converters.set(sampleRate, converter);
    converter.convert((at, input) => this.#store.read(channelId, at, input), start, target);
  }
}
