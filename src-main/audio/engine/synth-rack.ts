import { addBlock, createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import type { GraphRunner } from '#engine/graph/runner.ts';
import type { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import type { SynthName, SynthTelemetry } from '../../api/synths.ts';
import type { SynthRequest } from '../engine-api.ts';
import { LiveSynth } from './live-synth.ts';

interface SynthTake {
  name: SynthName;
  channels: number;
  /** What is left of the count-in, which ends between two blocks. */
  wait: Frames;
  append(block: Block): void;
}

/** The diagrams that sound live, at the project's rate. */
export class SynthRack {
  readonly #maxFrames: Frames;
  readonly #running = new Map<SynthName, LiveSynth>();
  readonly #leaving = new Set<LiveSynth>();
  readonly #silence: Block;
  #sounds: SoundShelf;
  #take: SynthTake | null = null;

  constructor(sounds: SoundShelf, maxFrames: Frames) {
    this.#sounds = sounds;
    this.#maxFrames = maxFrames;
    this.#silence = createBlock(2, maxFrames);
  }

  get isSounding(): boolean {
    for (const { waitsFor } of this.#running.values()) if (waitsFor !== 'note') return true;
    return this.#leaving.size > 0;
  }

  get isRecording(): boolean {
    return this.#take !== null;
  }

  /** Sounds at a new rate start each diagram anew. */
  follow(sounds: SoundShelf): void {
    if (sounds === this.#sounds) return;
    this.#sounds = sounds;
    for (const [name, { request }] of Array.from(this.#running)) {
      this.set(name, null);
      this.set(name, request);
    }
  }

  set(name: SynthName, request: SynthRequest | null): void {
    const synth = this.#running.get(name);
    if (synth && request?.run.id === synth.request.run.id) return synth.update(request);
    if (synth) {
      synth.stop();
      if (synth.waitsFor === 'note') synth.runner.release();
      else this.#leaving.add(synth);
      this.#running.delete(name);
    }
    if (request) this.#running.set(name, new LiveSynth(request, this.#sounds, this.#maxFrames));
  }

  /** For when plugins have changed. */
  replan(): void {
    for (const synth of this.#running.values()) synth.update(synth.request);
  }

  /** With no name, it is for all of them. */
  play(name: SynthName | null, event: PlayEvent): void {
    for (const [each, synth] of this.#running) if (name === null || name === each) synth.play(event);
  }

  /** A diagram may sound again by itself, but a sampler without voices cannot. */
  restSampler(): void {
    const sampler = this.#running.get('sampler');
    if (sampler?.waitsFor === null && sampler.runner.activeVoices === 0) sampler.waitsFor = 'note';
  }

  requestOf(name: SynthName): SynthRequest | null {
    return this.#running.get(name)?.request ?? null;
  }

  runnerOf(name: string): GraphRunner | undefined {
    return this.#running.get(name as SynthName)?.runner;
  }

  /** It is taken before the master's effects and fader. */
  setTake(take: SynthTake | null): void {
    this.#take = take;
  }

  addTo(bus: Block, frames: Frames, position: Frames | null): void {
    const take = this.#take && this.#take.wait <= 0 ? this.#take : null;
    const recorded = take && this.#running.get(take.name);
    if (this.#take) this.#take.wait -= frames;
    if (recorded) recorded.waitsFor = null;

    for (const synth of this.#running.values()) this.#add(synth, bus, frames, position);
    for (const synth of this.#leaving) {
      this.#add(synth, bus, frames, position);
      if (!synth.isOver) continue;
      synth.runner.release();
      this.#leaving.delete(synth);
    }
    // A diagram that is stopped during a take leaves silence, so that what follows stays in time.
    take?.append(sliceBlock((recorded?.block ?? this.#silence).slice(0, take.channels), 0, frames));
  }

  /** Since the last call. */
  takeTelemetry(): SynthTelemetry {
    return Object.fromEntries(
      [...this.#running].flatMap(([name, { meter, runner, request, waitsFor }]) =>
        waitsFor === 'note'
          ? []
          : [[name, { runId: request.run.id, levels: meter.take(), voices: runner.activeVoices }]],
      ),
    );
  }

  takeFaults(): string[] {
    return [...this.#running.values()].flatMap(({ runner }) =>
      runner.faults.splice(0).map(({ text }) => text),
    );
  }

  #add(synth: LiveSynth, bus: Block, frames: Frames, position: Frames | null): void {
    synth.render(frames, position);
    addBlock(synth.block, bus, frames);
  }
}
