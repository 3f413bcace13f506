import { createBlock, peakOf } from '#engine/dsp/blocks.ts';
import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import { messageOfEvent } from '#engine/formats/midi/messages.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import type { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Course } from '#engine/project/course.ts';
import type { Mix } from '#engine/project/document.ts';
import { isSynthName, trackPlayedBy } from '#engine/project/graph-names.ts';
import { Mixer } from '#engine/project/mixer.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { PlayedMessage, PlayRequest } from '../engine-api.ts';
import { LiveInput } from './live-input.ts';
import { LiveMetronome } from './live-metronome.ts';
import { Playback } from './playback.ts';
import type { SharedRun } from './shared-run.ts';
import type { SynthRack } from './synth-rack.ts';

const WAKEFUL: Seconds = 2;
const AUDIBLE = 1e-5;

/**
 * All that sounds, at the project's rate: tracks and synths through the master's effects, and those and
 * the metronome through its fader.
 */
export class MasterBus {
  readonly block: Block;
  readonly mixer: Mixer;
  readonly playback: Playback;
  readonly metronome: LiveMetronome;
  readonly input: LiveInput;
  /** What was played live on tracks during playback, at the frames at which it was rendered. Whoever reads it empties it. */
  readonly played: PlayedMessage[] = [];
  readonly #synths: SynthRack;
  readonly #sampleRate: Hertz;
  #quietFrames: Frames = 0;
  /** Stop means silence, so this cuts the tails of the master's effects. They rest while it is shut. */
  readonly #gate = new GainRamp(0);

  constructor(mix: Mix, maxFrames: Frames, sounds: SoundShelf, playedRun: SharedRun, synths: SynthRack) {
    this.block = createBlock(mix.outputChannels, maxFrames);
    this.mixer = new Mixer(mix, maxFrames, sounds);
    this.playback = new Playback(this.mixer, mix.sampleRate, playedRun);
    this.metronome = new LiveMetronome(sounds, maxFrames, this.playback.fadeFrames);
    this.metronome.setTempo(mix.tempo);
    this.#synths = synths;
    this.#sampleRate = mix.sampleRate;
    this.input = new LiveInput(mix.sampleRate, {
      play: (player, event) => this.play(player, event),
      followClock: (pulse) => !this.playback.isPlaying && this.metronome.followClock(pulse),
    });
  }

  get isSounding(): boolean {
    return (
      this.playback.isPlaying || this.#synths.isSounding || this.mixer.isAwake || this.metronome.isSounding
    );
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

  /** With no player, it is for all of them. */
  play(player: string | null, event: PlayEvent): void {
    const trackId = player === null ? null : trackPlayedBy(player);
    if (!this.isSounding) this.mixer.resetMaster();
    if (player === null || isSynthName(player)) this.#synths.play(player, event);
    if (player === null || trackId !== null) this.mixer.play(trackId, event);
    this.#quietFrames = 0;
    const [frame, message] = [this.playback.position, messageOfEvent(event)];
    if (trackId !== null && frame !== null && message) this.played.push({ trackId, frame, message });
  }

  render(frames: Frames): void {
    const { bus } = this.mixer;
    for (let done = 0; done < frames;) {
      const piece = this.input.playDue(this.playback.straightFrames(frames - done));
      this.#renderPiece(piece);
      for (let channel = 0; channel < bus.length; channel++) {
        const [from, to] = [bus[channel], this.block[channel]];
        for (let frame = 0; frame < piece; frame++) to[done + frame] = from[frame];
      }
      this.input.advance(piece);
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
    this.#runEffects(frames, position, isRunning || hasSynths || (mixer.isAwake && !playback.isStopping));
    this.#restIfQuiet(frames);
    if (!hasSynths) playback.watchTail(frames);
    const clickPosition = isRunning && !isPastEnd ? position! - mixer.latency : null;
    this.metronome.addTo(mixer.bus, frames, clickPosition, isRunning && countIn > playback.fadeFrames);
    mixer.applyMasterFader(frames, position);
  }

  /** Instruments that were played live cost nothing once they and every effect after them have died away. */
  #restIfQuiet(frames: Frames): void {
    const { mixer } = this;
    if (!mixer.isAwake && !this.#synths.isSounding) return;
    const isQuiet = peakOf(mixer.bus[0], frames) < AUDIBLE && peakOf(mixer.bus[1], frames) < AUDIBLE;
    this.#quietFrames = isQuiet ? this.#quietFrames + frames : 0;
    if (this.#quietFrames < (WAKEFUL + (mixer.longestSilence ?? 0)) * this.#sampleRate) return;
    this.#quietFrames = 0;
    if (!mixer.hasVoices) mixer.rest();
    this.#synths.restSampler();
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
