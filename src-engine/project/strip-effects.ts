import type { Graph } from '#engine/graph/document.ts';
import { longestSilenceOf, NO_EFFECTS, sidechainTracksIn } from '#engine/graph/effect-graph.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import type { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Block, Frames, Seconds } from '#engine/quantities.ts';
import type { Lane } from './automation.ts';
import type { StripMix, Tempo } from './document.ts';

/** The effects of one track or of the master, as they run. A strip that has never had any has no runner. */
export class StripEffects {
  runner: GraphRunner | null = null;
  longestSilence: Seconds | null = null;
  sidechainIds: string[] = [];
  readonly #sounds: SoundShelf;
  readonly #feedOf: GraphRunner['feedOf'];
  #graph: Graph = NO_EFFECTS;
  #lanes: readonly Lane[] = [];
  #channels = 0;

  /** `feedOf` gives the strip's own sound for null, and that of a track for its id. */
  constructor(sounds: SoundShelf, feedOf: GraphRunner['feedOf']) {
    this.#sounds = sounds;
    this.#feedOf = feedOf;
  }

  get latency(): Frames {
    return this.runner?.latency ?? 0;
  }

  /** While it `isSounding`, a change is crossfaded. */
  update({ effects, automation }: StripMix, channels: number, tempo: Tempo, isSounding: boolean): void {
    const graph = effects ?? NO_EFFECTS;
    if (channels !== this.#channels) this.release();
    const isChanged = graph !== this.#graph || automation !== this.#lanes;
    if (effects && !this.runner) {
      this.runner = new GraphRunner(isSounding ? NO_EFFECTS : graph, this.#sounds.sampleRate, {
        sounds: this.#sounds,
        inputChannels: channels,
      });
      this.runner.feedOf = this.#feedOf;
    } else if (!isChanged) return this.runner?.clock.setTempo(tempo);

    [this.#graph, this.#lanes, this.#channels] = [graph, automation, channels];
    this.longestSilence = effects && longestSilenceOf(effects, automation);
    this.sidechainIds = sidechainTracksIn(graph);
    this.runner?.clock.setTempo(tempo);
    this.runner?.update(graph, automation);
    if (!isSounding) this.reset();
  }

  /** To how it would be if it had just been made. */
  reset(): void {
    if (this.#graph === NO_EFFECTS) this.release();
    this.runner?.reset();
  }

  /** Puts the result in `output`, which may hold the input. With no position, the clock runs on. */
  run(output: Block, frames: Frames, position: Frames | null): void {
    if (position !== null) this.runner?.clock.moveTo(position);
    this.runner?.render(output, 0, frames);
  }

  release(): void {
    this.runner?.release();
    this.runner = null;
  }
}
