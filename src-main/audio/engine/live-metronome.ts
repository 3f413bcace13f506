import { addBlock, createBlock } from '#engine/dsp/blocks.ts';
import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import { NO_EFFECTS } from '#engine/graph/effect-graph.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import type { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Tempo } from '#engine/project/document.ts';
import { clickGraph, clickSettings } from '#engine/project/metronome.ts';
import type { Block, Frames, Seconds } from '#engine/quantities.ts';
import type { Beat } from '../../api/state.ts';
import type { MetronomeRequest } from '../engine-api.ts';

/** The metronome of the top bar. It follows playback or runs free, and counts in even when it is off. */
export class LiveMetronome {
  readonly #runner: GraphRunner;
  readonly #block: Block;
  readonly #gate = new GainRamp(0);
  readonly #fadeFrames: Frames;
  #isOn = false;
  #settings = clickSettings({});

  constructor(sounds: SoundShelf, maxFrames: Frames, fadeFrames: Frames) {
    this.#runner = new GraphRunner(NO_EFFECTS, sounds.sampleRate, { sounds });
    this.#block = createBlock(2, maxFrames);
    this.#fadeFrames = fadeFrames;
  }

  get isSounding(): boolean {
    return !this.#gate.isSilent;
  }

  set({ isOn, values }: MetronomeRequest): void {
    [this.#isOn, this.#settings] = [isOn, clickSettings(values)];
    this.#runner.update(clickGraph(values));
  }

  setTempo(tempo: Tempo): void {
    this.#runner.clock.setTempo(tempo);
  }

  /** One that runs free begins a new bar. */
  restart(): void {
    this.#gate.jumpTo(0);
  }

  /** `position` is null unless the timeline is passing. */
  addTo(bus: Block, frames: Frames, position: Frames | null, isCountingIn: boolean): void {
    const [runner, gate] = [this.#runner, this.#gate];
    const isWanted = isCountingIn || (this.#isOn && (position !== null || !this.#settings.follows));
    if (gate.isSilent && !isWanted) return;
    if (gate.isSilent) {
      runner.reset();
      gate.jumpTo(1);
    }
    gate.rampTo(Number(isWanted), this.#fadeFrames);
    if (position !== null) runner.clock.moveTo(position);
    runner.render(this.#block, 0, frames);
    gate.scale(this.#block, frames);
    addBlock(this.#block, bus, frames);
  }

  /** As it was `latency` ago. */
  beatHeard(latency: Seconds): Beat | null {
    const reading =
      this.isSounding && Object.values(this.#runner.takeReadings()).find(({ figures }) => figures.length > 0);
    if (!reading) return null;
    const [beats, perSecond] = reading.figures;
    const { follows, beatsPerBar } = this.#settings;
    return {
      beats: beats - latency * perSecond,
      perSecond,
      perBar: follows ? this.#runner.clock.beatsPerBar : beatsPerBar,
    };
  }

  release(): void {
    this.#runner.release();
  }
}
