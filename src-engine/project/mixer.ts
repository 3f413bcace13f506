import { addBlock, createBlock, peakOf } from '#engine/dsp/blocks.ts';
import { faderToGain } from '#engine/dsp/decibels.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import type { GraphRunner } from '#engine/graph/runner.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { AlignmentDelay } from './alignment-delay.ts';
import { MASTER_ID } from './automation.ts';
import { audibleTracks, type Mix, type Tempo } from './document.ts';
import { trackPlayedBy } from './graph-names.ts';
import { channelFeeding, outputGain } from './routing.ts';
import { StripEffects } from './strip-effects.ts';
import { StripGains } from './strip-gains.ts';
import { StripInstrument } from './strip-instrument.ts';

/** Fills the first channel of `target`, or both for a stereo track. */
export type TrackInput = (trackId: string, target: Block, frames: Frames) => void;

interface Strip {
  trackId: string;
  /** The channels of the mixer's working block that the track's own sound fills. */
  dry: Block;
  effects: StripEffects;
  alignment: AlignmentDelay;
  gains: StripGains;
  instrument: StripInstrument | null;
  /** It is being played live, and so runs even while the others are stopped. */
  isAwake: boolean;
  peak: number;
}

function readStrip(
  { trackId, instrument }: Strip,
  input: TrackInput | null,
  target: Block,
  frames: Frames,
): void {
  if (input) input(trackId, target, frames);
  else for (const samples of target) samples.fill(0, 0, frames);
  if (instrument) addBlock(instrument.block, target, frames);
}

function releaseStrip({ effects, instrument }: Strip): void {
  effects.release();
  instrument?.runner.release();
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

  get isAwake(): boolean {
    return this.#strips.some(({ isAwake }) => isAwake);
  }

  get hasVoices(): boolean {
    return this.#strips.some(({ instrument }) => instrument && instrument.runner.activeVoices > 0);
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
      this.#updateInstrument(strip, track, mix.tempo);
      strip.effects.update(track, track.channels, mix.tempo, sounding.tracks || strip.isAwake);
      strip.gains.update(track.id, track, track.automation, (values, output) =>
        audible.has(track) ? outputGain(values, track.outputGainsDb, output) : 0,
      );
      return strip;
    });
    for (const strip of old.values()) releaseStrip(strip);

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

  /** A track that is being played live goes on, unless `all` are to be reset. */
  resetTracks({ all } = { all: false }): void {
    for (const strip of this.#strips) {
      if (strip.isAwake && !all) continue;
      strip.isAwake = false;
      for (const part of [strip.effects, strip.alignment, strip.gains, strip.instrument]) part?.reset();
    }
  }

  /** Plays a track's instrument live, which wakes the track. With no id it tells every instrument, and wakes none. */
  play(trackId: string | null, event: PlayEvent): void {
    for (const strip of this.#strips) {
      if (!strip.instrument || (trackId !== null && trackId !== strip.trackId)) continue;
      strip.instrument.runner.play(event);
      strip.isAwake ||= trackId !== null;
    }
  }

  /** For tracks that were played live and have fallen silent. They keep their controllers. */
  rest(): void {
    for (const strip of this.#strips) strip.isAwake = false;
  }

  resetMaster(): void {
    for (const part of Object.values(this.#master)) part.reset();
  }

  /**
   * Leaves the sum in `bus`. `position` is that of the block on the timeline. With no input, effects and
   * instruments ring on. With no position either, only the tracks that are played live do.
   */
  mixTracks(input: TrackInput | null, frames: Frames, position: Frames | null): void {
    for (const samples of this.bus) samples.fill(0, 0, frames);
    for (const block of this.#keys.values()) for (const samples of block) samples.fill(0, 0, frames);
    const isRunning = position !== null;
    for (const strip of this.#strips) {
      if (!isRunning && !strip.isAwake) continue;
      strip.instrument?.render(frames, input && position);
      if (this.#keys.has(strip.trackId)) readStrip(strip, input, this.#keys.get(strip.trackId)!, frames);
    }
    for (const strip of this.#strips) {
      const { dry, effects, alignment, gains, instrument } = strip;
      if (!isRunning && !strip.isAwake) continue;
      if (gains.isSilent && !effects.runner && !alignment.isInUse && !instrument) continue;
      readStrip(strip, input, dry, frames);
      effects.run(this.#work, frames, position);
      if (alignment.isInUse && dry.length === 1 && !effects.runner) this.#work[1].set(dry[0]);
      alignment.run(this.#work, frames);
      this.#addToBus(
        strip,
        effects.runner || alignment.isInUse ? this.#work : dry,
        frames,
        position === null ? null : position - this.trackLatency,
      );
    }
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

  /** Of a strip's effects, or of a track's instrument by its name. */
  runnerOf(stripId: string): GraphRunner | null {
    const playedId = trackPlayedBy(stripId);
    if (playedId !== null)
      return this.#strips.find(({ trackId }) => trackId === playedId)?.instrument?.runner ?? null;
    const strip =
      stripId === MASTER_ID ? this.#master : this.#strips.find(({ trackId }) => trackId === stripId);
    return strip?.effects.runner ?? null;
  }

  /** What effects have been silenced for, since the last call. */
  takeFaults(): string[] {
    const runners = [
      ...this.#strips.flatMap(({ effects, instrument }) => [effects.runner, instrument?.runner]),
      this.#master.effects.runner,
    ];
    return runners.flatMap((runner) => runner?.faults.splice(0).map(({ text }) => text) ?? []);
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
    this.#strips.forEach(releaseStrip);
    this.#master.effects.release();
  }

  #updateInstrument(strip: Strip, { instrument, score }: Mix['tracks'][number], tempo: Tempo): void {
    if (!instrument) strip.instrument?.runner.release();
    strip.instrument =
      instrument && (strip.instrument ?? new StripInstrument(instrument, this.#sounds, this.bus[0].length));
    if (instrument) strip.instrument!.update(instrument, score, tempo);
  }

  #createStrip(trackId: string): Strip {
    const strip: Strip = {
      trackId,
      dry: [],
      effects: new StripEffects(this.#sounds, (id) => (id === null ? strip.dry : this.#keys.get(id))),
      alignment: new AlignmentDelay(2, this.#sampleRate),
      gains: new StripGains(this.bus.length, this.#sampleRate),
      instrument: null,
      isAwake: false,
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

    const ofTracks = this.#strips.flatMap(
      ({ effects, instrument }) => effects.longestSilence ?? (instrument ? 0 : []),
    );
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

  #addToBus(strip: Strip, sound: Block, frames: Frames, position: Frames | null): void {
    const { gains } = strip;
    for (let start = 0; start < frames;) {
      const end = position === null ? frames : start + gains.advance(position + start, frames - start);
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
