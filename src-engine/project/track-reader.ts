import { faderToGain } from '#engine/dsp/decibels.ts';
import { RateConverter } from '#engine/dsp/rate-converter.ts';
import type { Block, FrameRange, Frames, Hertz } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { channelIdOf, clipsWithin } from './clips.ts';
import { type Clip, endOf, type TrackContent } from './document.ts';
import { applyEnvelope } from './envelope.ts';
import { fadesAt, fadesWithin } from './fades.ts';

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
    const block = output.slice(0, track.channels);
    for (const samples of block) samples.fill(0, 0, frames);
    if (this.#scratch.length < frames) this.#scratch = new Float32Array(frames);

    for (const clip of track.clips) {
      if (clip.start >= start + frames) break;
      const from = Math.max(start, clip.start);
      const to = Math.min(start + frames, endOf(clip));
      if (from < to) this.#addClip(clip, { start: from, end: to }, block, from - start);
    }
    applyEnvelope(track.envelope, start, block, frames);
  }

  /** A range of some tracks as one piece of audio with all their channels, before their envelopes. */
  audioOf(tracks: readonly TrackContent[], range: FrameRange): Audio {
    const parts = tracks.map((track) => ({ ...track, clips: clipsWithin(track.clips, range), envelope: [] }));
    return {
      sampleRate: this.#sampleRate,
      channels: parts.reduce((sum, { channels }) => sum + channels, 0),
      frames: range.end - range.start,
      read: (start, target, frames) => {
        let channel = 0;
        for (const part of parts)
          this.read(part, range.start + start, target.slice(channel, (channel += part.channels)), frames);
      },
    };
  }

  #addClip(clip: Clip, range: FrameRange, block: Block, at: Frames): void {
    const samples = this.#scratch.subarray(0, range.end - range.start);
    const gain = faderToGain(clip.gainDb);
    block.forEach((target, channel) => {
      const channelId = channelIdOf(clip, channel);
      if (channelId === undefined) return;
      this.#readChannel(clip, channelId, range.start, samples);
      if (fadesWithin(clip, range)) {
        for (let frame = 0; frame < samples.length; frame++)
          samples[frame] *= fadesAt(clip, range.start + frame);
      }
      for (let frame = 0; frame < samples.length; frame++) target[at + frame] += samples[frame] * gain;
    });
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
