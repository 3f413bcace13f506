import { createBlock, peakOf } from '#engine/dsp/blocks.ts';
import { faderToGain } from '#engine/dsp/decibels.ts';
import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import type { Block, Frames, Seconds } from '#engine/quantities.ts';
import { audibleTracks, type Mix } from './document.ts';
import { channelFeeding, outputGain } from './routing.ts';

/** Long enough that a mute does not click, short enough that a fader feels immediate. */
export const GAIN_RAMP: Seconds = 0.01;

/** Fills the first channel of `target`, or both for a stereo track. */
export type TrackInput = (trackId: string, target: Block, frames: Frames) => void;

interface Strip {
  trackId: string;
  channels: number;
  /** One for each output channel. */
  gains: GainRamp[];
  peak: number;
}

const isSilent = (gain: GainRamp): boolean => gain.isSilent;

/** Sums tracks onto the master bus. Its rate and width are fixed; the rest may change as it runs. */
export class Mixer {
  readonly bus: Block;
  readonly #trackBlock: Block;
  readonly #rampFrames: Frames;
  readonly #master = new GainRamp(0);
  #strips: Strip[] = [];

  constructor(mix: Mix, maxFrames: Frames) {
    this.bus = createBlock(mix.outputChannels, maxFrames);
    this.#trackBlock = createBlock(2, maxFrames);
    this.#rampFrames = Math.ceil(GAIN_RAMP * mix.sampleRate);
    this.update(mix, 'jump');
  }

  update(mix: Mix, transition: 'ramp' | 'jump'): void {
    const move = (gain: GainRamp, value: number): void =>
      transition === 'ramp' ? gain.rampTo(value, this.#rampFrames) : gain.jumpTo(value);
    const audible = new Set(audibleTracks(mix.tracks));
    const gainsByTrack = new Map(this.#strips.map((strip) => [strip.trackId, strip.gains]));

    this.#strips = mix.tracks.map((track) => {
      const gains = gainsByTrack.get(track.id) ?? this.bus.map(() => new GainRamp(0));
      gains.forEach((gain, output) => move(gain, audible.has(track) ? outputGain(track, output) : 0));
      return { trackId: track.id, channels: track.channels, gains, peak: 0 };
    });
    move(this.#master, faderToGain(mix.masterGainDb));
  }

  /** Leaves the mix in `bus`. Tracks that are silent are not read. */
  render(input: TrackInput, frames: Frames): void {
    for (const samples of this.bus) samples.fill(0, 0, frames);
    for (const strip of this.#strips) {
      if (strip.gains.every(isSilent)) continue;
      input(strip.trackId, this.#trackBlock, frames);
      for (let output = 0; output < this.bus.length; output++) {
        const gain = strip.gains[output];
        if (gain.isSilent) continue;
        const samples = this.#trackBlock[channelFeeding(output, strip.channels)];
        gain.addScaled(samples, this.bus[output], frames);
        strip.peak = Math.max(strip.peak, peakOf(samples, frames) * gain.value);
      }
    }
    this.#master.scale(this.bus, frames);
  }

  /** Each track's peak after its gain, since the last call. */
  takeTrackPeaks(): Record<string, number> {
    const peaks: Record<string, number> = {};
    for (const strip of this.#strips) {
      if (strip.peak > 0) peaks[strip.trackId] = strip.peak;
      strip.peak = 0;
    }
    return peaks;
  }
}
