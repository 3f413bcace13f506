import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { faderToGain } from '#engine/dsp/decibels.ts';
import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import type { Probe } from '#engine/graph/runner.ts';
import type { Mix } from '#engine/project/document.ts';
import { GAIN_RAMP } from '#engine/project/mixer.ts';
import type { Block, Frames, Hertz } from '#engine/quantities.ts';
import type { SynthName, SynthTelemetry, Watch } from '../../api/synths.ts';
import type { SynthRequest } from '../engine-api.ts';
import { LiveSynth } from './live-synth.ts';
import { ScopeTap } from './scope-tap.ts';

interface SynthTake {
  name: SynthName;
  channels: number;
  append(block: Block): void;
}

/** The diagrams that sound live. They run at the project's rate, and join the bus through the master fader. */
export class SynthRack {
  readonly #maxFrames: Frames;
  readonly #running = new Map<SynthName, LiveSynth>();
  readonly #leaving = new Set<LiveSynth>();
  readonly #sum: Block;
  readonly #master = new GainRamp(1);
  readonly #scope = new ScopeTap();
  readonly #probeTap = new ScopeTap();
  #sampleRate: Hertz;
  #watched: SynthName | null = null;
  #probe: Probe | null = null;
  #take: SynthTake | null = null;

  constructor(sampleRate: Hertz, maxFrames: Frames) {
    this.#sampleRate = sampleRate;
    this.#maxFrames = maxFrames;
    this.#sum = createBlock(2, maxFrames);
  }

  get isSounding(): boolean {
    return this.#running.size + this.#leaving.size > 0;
  }

  get isRecording(): boolean {
    return this.#take !== null;
  }

  /** A new rate starts each diagram anew. */
  follow({ sampleRate, masterGainDb }: Mix): void {
    if (this.isSounding) this.#master.rampTo(faderToGain(masterGainDb), Math.ceil(GAIN_RAMP * sampleRate));
    else this.#master.jumpTo(faderToGain(masterGainDb));
    if (sampleRate === this.#sampleRate) return;
    this.#sampleRate = sampleRate;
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
      synth.runner.probe = null;
      this.#leaving.add(synth);
      this.#running.delete(name);
    }
    if (request) this.#running.set(name, new LiveSynth(request, this.#sampleRate, this.#maxFrames));
  }

  play(name: SynthName, events: readonly PlayEvent[]): void {
    for (const event of events) this.#running.get(name)?.runner.play(event);
  }

  watch({ synth, probe }: Watch): void {
    this.#watched = synth;
    this.#probe = probe && {
      ...probe,
      listen: (samples, frames) => this.#probeTap.add(samples, samples, frames),
    };
    this.#probeTap.take();
  }

  /** From the next block on, and before the master fader. */
  setTake(take: SynthTake | null): void {
    this.#take = take;
    const synth = take && this.#running.get(take.name);
    if (synth) synth.isWaiting = false;
  }

  addTo(bus: Block, frames: Frames, position: Frames | null): void {
    if (!this.isSounding && !this.#take) return;
    for (const samples of this.#sum) samples.fill(0);
    // A diagram that is stopped during a take leaves silence, so that what follows stays in time.
    if (this.#take && !this.#running.has(this.#take.name)) this.#record(this.#take, this.#sum, frames);

    for (const [name, synth] of this.#running) {
      synth.runner.probe = name === this.#watched ? this.#probe : null;
      this.#add(synth, frames, position);
      if (name === this.#watched) this.#scope.add(synth.block[0], synth.block[1], frames);
      if (name === this.#take?.name) this.#record(this.#take, synth.block, frames);
    }
    for (const synth of this.#leaving) {
      this.#add(synth, frames, position);
      if (!synth.isOver) continue;
      synth.runner.release();
      this.#leaving.delete(synth);
    }
    this.#master.scale(this.#sum, frames);
    addBlock(this.#sum, bus, frames);
  }

  /** Since the last call. */
  takeTelemetry(): SynthTelemetry {
    const running = Array.from(
      this.#running,
      ([name, { meter, runner }]) => [name, { levels: meter.take(), voices: runner.activeVoices }] as const,
    );
    return { running: Object.fromEntries(running), scope: this.#scope.take(), probe: this.#probeTap.take() };
  }

  takeFaults(): string[] {
    return [...this.#running.values()].flatMap(({ runner }) =>
      runner.faults.splice(0).map(({ text }) => text),
    );
  }

  #add(synth: LiveSynth, frames: Frames, position: Frames | null): void {
    synth.render(frames, position);
    addBlock(synth.block, this.#sum, frames);
  }

  #record(take: SynthTake, block: Block, frames: Frames): void {
    take.append(sliceBlock(block.slice(0, take.channels), 0, frames));
  }
}

function addBlock(source: Block, target: Block, frames: Frames): void {
  for (let channel = 0; channel < source.length; channel++) {
    const [from, to] = [source[channel], target[channel]];
    for (let frame = 0; frame < frames; frame++) to[frame] += from[frame];
  }
}
