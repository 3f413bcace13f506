import { createBlock, peakOf } from '#engine/dsp/blocks.ts';
import { faderToGain } from '#engine/dsp/decibels.ts';
import type { GraphRunner } from '#engine/graph/runner.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { AlignmentDelay } from './alignment-delay.ts';
import { MASTER_ID } from './automation.ts';
import { audibleTracks, type Mix } from './document.ts';
import { channelFeeding, outputGain } from './routing.ts';
import { StripEffects } from './strip-effects.ts';
import { StripGains } from './strip-gains.ts';

/** Fills the first channel of `target`, or both for a stereo track. */
export type TrackInput = (trackId: string, target: Block, frames: Frames) => void;

interface Strip {
  trackId: string;
  /** The channels of the mixer's working block that the track's own sound fills. */
  dry: Block;
  effects: StripEffects;
  alignment: AlignmentDelay;
  gains: StripGains;
  peak: number;
}

/**
 * Takes each track through its effects and fader onto the bus, in step with the latest of them, and the
 * bus through the master's. Its rate and width are fixed; the rest may change as it runs.
 */
export class Mixer {
  readonly bus: Block;
  /** Of the bus before the master's effects, and after them. */
  trackLatency: Frames = 0;
  latency: Frames = 0;
  /** See `longestSilenceOf`. */
  longestSilence: Seconds | null = null;
  readonly #sampleRate: Hertz;
  readonly #sounds: SoundShelf;
  readonly #work: Block;
  /** The master's effects are stereo. Further outputs only wait for them. */
  readonly #front: Block;
  readonly #rear: Block;
  readonly #master: Pick<Strip, 'effects' | 'alignment' | 'gains'>;
  #strips: Strip[] = [];
  /** The sound of the tracks that sidechains listen to. */
  #keys = new Map<string, Block>();

  constructor(mix: Mix, maxFrames: Frames, sounds: SoundShelf = new SoundShelf(mix.sampleRate)) {
    const { sampleRate, outputChannels } = mix;
    this.bus = createBlock(outputChannels, maxFrames);
    [this.#front, this.#rear] = [this.bus.slice(0, 2), this.bus.slice(2)];
    this.#work = createBlock(2, maxFrames);
    this.#sampleRate = sampleRate;
    this.#sounds = sounds;
    this.#master = {
      effects: new StripEffects(sounds, (id) => (id === null ? this.#front : this.#keys.get(id))),
      alignment: new AlignmentDelay(this.#rear.length, sampleRate),
      gains: new StripGains(1, sampleRate),
    };
    this.update(mix, { tracks: false, master: false });
  }

  get hasMasterEffects(): boolean {
    return this.#master.effects.runner !== null;
  }

  /** What is sounding ramps to its new settings. The rest starts afresh with them. */
  update(mix: Mix, sounding: { tracks: boolean; master: boolean } = { tracks: true, master: true }): void {
    const audible = new Set(audibleTracks(mix.tracks));
    const old = new Map(this.#strips.map((strip) => [strip.trackId, strip]));
    this.#strips = mix.tracks.map((track) => {
      const strip = old.get(track.id) ?? this.#createStrip(track.id);
      old.delete(track.id);
      strip.dry = this.#work.slice(0, track.channels);
      strip.effects.update(track, track.channels, mix.tempo, sounding.tracks);
      strip.gains.update(track.id, track, track.automation, (values, output) =>
        audible.has(track) ? outputGain(values, track.outputGainsDb, output) : 0,
      );
      return strip;
    });
    for (const { effects } of old.values()) effects.release();

    const master = this.#master;
    master.effects.update(mix.master, 2, mix.tempo, sounding.master);
    master.gains.update(
      MASTER_ID,
      { gainDb: mix.masterGainDb, pan: 0 },
      mix.master.automation,
      ({ gainDb }) => faderToGain(gainDb),
    );
    this.#align();
    this.#findKeys();
    if (!sounding.tracks) this.resetTracks();
    if (!sounding.master) this.resetMaster();
  }

  resetTracks(): void {
    for (const { effects, alignment, gains } of this.#strips)
      for (const part of [effects, alignment, gains]) part.reset();
  }

  resetMaster(): void {
    for (const part of Object.values(this.#master)) part.reset();
  }

  /**
   * Leaves the sum in `bus`. `position` is that of the block on the timeline. With no input, the effects
   * ring on. Silent tracks without effects are not read.
   */
  mixTracks(input: TrackInput | null, frames: Frames, position: Frames): void {
    const read = (trackId: string, target: Block): void => {
      if (input) input(trackId, target, frames);
      else for (const samples of target) samples.fill(0, 0, frames);
    };
    this.silence(frames);
    for (const [trackId, block] of this.#keys) read(trackId, block);
    for (const strip of this.#strips) {
      const { trackId, dry, effects, alignment, gains } = strip;
      if (gains.isSilent && !effects.runner && !alignment.isInUse) continue;
      read(trackId, dry);
      effects.run(this.#work, frames, position);
      if (alignment.isInUse && dry.length === 1 && !effects.runner) this.#work[1].set(dry[0]);
      alignment.run(this.#work, frames);
      this.#addToBus(
        strip,
        effects.runner || alignment.isInUse ? this.#work : dry,
        frames,
        position - this.trackLatency,
      );
    }
  }

  /** In place of `mixTracks`, while the tracks are stopped. */
  silence(frames: Frames): void {
    for (const samples of this.bus) samples.fill(0, 0, frames);
    for (const block of this.#keys.values()) for (const samples of block) samples.fill(0, 0, frames);
  }

  runMasterEffects(frames: Frames, position: Frames | null): void {
    this.#master.effects.run(this.#front, frames, position === null ? null : position - this.trackLatency);
    this.#master.alignment.run(this.#rear, frames);
  }

  /** With no position, a lane leaves the fader where it is. */
  applyMasterFader(frames: Frames, position: Frames | null): void {
    const { gains } = this.#master;
    if (position === null) return gains.ramps[0].scale(this.bus, frames);
    for (let start = 0; start < frames;) {
      const end = start + gains.advance(position - this.latency + start, frames - start);
      gains.ramps[0].scale(this.bus, end, start);
      start = end;
    }
  }

  runnerOf(stripId: string): GraphRunner | null {
    const strip =
      stripId === MASTER_ID ? this.#master : this.#strips.find(({ trackId }) => trackId === stripId);
    return strip?.effects.runner ?? null;
  }

  /** What effects have been silenced for, since the last call. */
  takeFaults(): string[] {
    return [...this.#strips, this.#master].flatMap(
      ({ effects }) => effects.runner?.faults.splice(0).map(({ text }) => text) ?? [],
    );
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

  /** Gives back what the effects hold. It cannot be used afterwards. */
  release(): void {
    for (const { effects } of [...this.#strips, this.#master]) effects.release();
  }

  #createStrip(trackId: string): Strip {
    const strip: Strip = {
      trackId,
      dry: [],
      effects: new StripEffects(this.#sounds, (id) => (id === null ? strip.dry : this.#keys.get(id))),
      alignment: new AlignmentDelay(2, this.#sampleRate),
      gains: new StripGains(this.bus.length, this.#sampleRate),
      peak: 0,
    };
    return strip;
  }

  #align(): void {
    const master = this.#master;
    this.trackLatency = Math.max(0, ...this.#strips.map(({ effects }) => effects.latency));
    this.latency = this.trackLatency + master.effects.latency;
    for (const { effects, alignment } of this.#strips)
      alignment.setDelay(this.trackLatency - effects.latency);
    master.alignment.setDelay(master.effects.latency);

    const ofTracks = this.#strips.flatMap(({ effects }) => effects.longestSilence ?? []);
    const ofMaster = master.effects.longestSilence;
    this.longestSilence =
      ofTracks.length === 0 && ofMaster === null ? null : Math.max(0, ...ofTracks) + (ofMaster ?? 0);
  }

  #findKeys(): void {
    const wanted = new Set([...this.#strips, this.#master].flatMap(({ effects }) => effects.sidechainIds));
    const blockOf = ({ trackId, dry }: Strip): Block => {
      const kept = this.#keys.get(trackId);
      return kept?.length === dry.length ? kept : createBlock(dry.length, dry[0].length);
    };
    this.#keys = new Map(
      this.#strips
        .filter(({ trackId }) => wanted.has(trackId))
        .map((strip) => [strip.trackId, blockOf(strip)]),
    );
  }

  #addToBus(strip: Strip, sound: Block, frames: Frames, position: Frames): void {
    const { gains } = strip;
    for (let start = 0; start < frames;) {
      const end = start + gains.advance(position + start, frames - start);
      for (let output = 0; output < this.bus.length; output++)
        gains.ramps[output].addScaled(
          sound[channelFeeding(output, sound.length)],
          this.bus[output],
          end,
          start,
        );
      start = end;
    }
    for (let output = 0; output < this.bus.length; output++) {
      const { isSilent, value } = gains.ramps[output];
      if (!isSilent)
        strip.peak = Math.max(
          strip.peak,
          peakOf(sound[channelFeeding(output, sound.length)], frames) * value,
        );
    }
  }
}
