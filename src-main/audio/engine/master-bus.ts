import { createBlock } from '#engine/dsp/blocks.ts';
import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import type { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Course } from '#engine/project/course.ts';
import type { Mix } from '#engine/project/document.ts';
import { Mixer } from '#engine/project/mixer.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import type { PlayRequest } from '../engine-api.ts';
import { LiveMetronome } from './live-metronome.ts';
import { Playback } from './playback.ts';
import type { SharedRun } from './shared-run.ts';
import type { SynthRack } from './synth-rack.ts';

/**
 * All that sounds, at the project's rate: tracks and synths through the master's effects, and those and
 * the metronome through its fader.
 */
export class MasterBus {
  readonly block: Block;
  readonly mixer: Mixer;
  readonly playback: Playback;
  readonly metronome: LiveMetronome;
  readonly #synths: SynthRack;
  /** Stop means silence, so this cuts the tails of the master's effects. They rest while it is shut. */
  readonly #gate = new GainRamp(0);

  constructor(mix: Mix, maxFrames: Frames, sounds: SoundShelf, playedRun: SharedRun, synths: SynthRack) {
    this.block = createBlock(mix.outputChannels, maxFrames);
    this.mixer = new Mixer(mix, maxFrames, sounds);
    this.playback = new Playback(this.mixer, mix.sampleRate, playedRun);
    this.metronome = new LiveMetronome(sounds, maxFrames, this.playback.fadeFrames);
    this.metronome.setTempo(mix.tempo);
    this.#synths = synths;
  }

  get isSounding(): boolean {
    return this.playback.isPlaying || this.#synths.isSounding || this.metronome.isSounding;
  }

  update(mix: Mix): void {
    this.mixer.update(mix, { tracks: this.playback.isPlaying, master: this.isSounding });
    this.metronome.setTempo(mix.tempo);
  }

  start(course: Course, request: PlayRequest): void {
    if (!this.isSounding) this.mixer.resetMaster();
    this.playback.start(course, request);
    if (request.countIn > 0) this.metronome.restart();
  }

  render(frames: Frames): void {
    const { bus } = this.mixer;
    for (let done = 0; done < frames;) {
      const piece = this.playback.straightFrames(frames - done);
      this.#renderPiece(piece);
      for (let channel = 0; channel < bus.length; channel++) {
        const [from, to] = [bus[channel], this.block[channel]];
        for (let frame = 0; frame < piece; frame++) to[done + frame] = from[frame];
      }
      done += piece;
    }
  }

  release(): void {
    this.mixer.release();
    this.metronome.release();
  }

  #renderPiece(frames: Frames): void {
    const { mixer, playback } = this;
    const { position, countIn, isPastEnd } = playback;
    const isRunning = playback.isPlaying && !playback.isStopping;
    const hasSynths = this.#synths.isSounding;
    playback.render(frames);
    if (hasSynths) playback.watchTail(frames);
    this.#synths.addTo(mixer.bus, frames, position === null ? null : position - mixer.trackLatency);
    this.#runEffects(frames, position, isRunning || hasSynths);
    if (!hasSynths) playback.watchTail(frames);
    const clickPosition = isRunning && !isPastEnd ? position! - mixer.latency : null;
    this.metronome.addTo(mixer.bus, frames, clickPosition, isRunning && countIn > playback.fadeFrames);
    mixer.applyMasterFader(frames, position);
  }

  #runEffects(frames: Frames, position: Frames | null, isFed: boolean): void {
    const [mixer, gate] = [this.mixer, this.#gate];
    if (!mixer.hasMasterEffects) return gate.jumpTo(Number(isFed));
    if (gate.isSilent && !isFed) return;
    if (gate.isSilent) gate.jumpTo(1);
    gate.rampTo(Number(isFed), this.playback.fadeFrames);
    mixer.runMasterEffects(frames, position);
    gate.scale(mixer.bus, frames);
    if (gate.isSilent) mixer.resetMaster();
  }
}
