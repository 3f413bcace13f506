import { createBlock } from '#engine/dsp/blocks.ts';
import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import { LevelMeter } from '#engine/dsp/level-meter.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import type { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Block, Frames, Seconds } from '#engine/quantities.ts';
import type { SynthRun } from '../../api/synths.ts';
import type { SynthRequest } from '../engine-api.ts';

const STOP_FADE: Seconds = 0.01;

/** One run of a diagram. It starts as an export does, with no fade, and fades out when it is stopped. */
export class LiveSynth {
  readonly runner: GraphRunner;
  readonly meter = new LevelMeter(2);
  readonly block: Block;
  request: SynthRequest;
  waitsFor: SynthRun['waitsFor'];
  readonly #fade = new GainRamp(1);
  readonly #fadeFrames: Frames;
  #isFresh = true;

  constructor(request: SynthRequest, sounds: SoundShelf, maxFrames: Frames) {
    const { sampleRate } = sounds;
    this.request = request;
    this.waitsFor = request.run.waitsFor;
    this.runner = new GraphRunner(request.graph, sampleRate, { sounds });
    this.runner.clock.setTempo(request.tempo);
    this.block = createBlock(2, maxFrames);
    this.#fadeFrames = Math.ceil(STOP_FADE * sampleRate);
  }

  get isOver(): boolean {
    return this.#fade.isSilent;
  }

  update(request: SynthRequest): void {
    this.request = request;
    this.runner.clock.setTempo(request.tempo);
    this.runner.update(request.graph);
    // It has never sounded, so there is nothing to glide from.
    if (this.#isFresh) this.runner.reset();
  }

  play(event: PlayEvent): void {
    if (event.type === 'noteOn' && this.waitsFor === 'note') this.waitsFor = null;
    this.#isFresh = false;
    this.runner.play(event);
  }

  stop(): void {
    this.#fade.rampTo(0, this.#fadeFrames);
  }

  /** Leaves the sound in `block`. With a `position` on the timeline, it keeps time with the tracks. */
  render(frames: Frames, position: Frames | null): void {
    this.#isFresh &&= this.waitsFor !== null;
    if (position !== null) this.runner.clock.moveTo(position);
    if (this.waitsFor === null) this.runner.render(this.block, 0, frames);
    else for (const samples of this.block) samples.fill(0, 0, frames);
    this.#fade.scale(this.block, frames);
    this.meter.add(this.block, frames);
  }
}
