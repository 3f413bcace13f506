import { addBlock, createBlock } from '#engine/dsp/blocks.ts';
import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import type { ClockPulse } from '#engine/formats/midi/clock-follower.ts';
import { NO_EFFECTS } from '#engine/graph/effect-graph.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import type { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Tempo } from '#engine/project/document.ts';
import { clickGraph, clickSettings } from '#engine/project/metronome.ts';
import type { Block, Frames, Seconds } from '#engine/quantities.ts';
import type { Beat } from '../../api/state.ts';
import type { MetronomeRequest } from '../engine-api.ts';

/** These three are in quarter notes, or shares of one. */
const LONGEST_LAG = 0.25;
const CATCHING_UP = 0.6;
const PATIENCE = 1.9;

/** The metronome of the top bar. It follows playback or a MIDI clock or runs free, and counts in even when it is off. */
export class LiveMetronome {
  readonly #runner: GraphRunner;
  readonly #block: Block;
  readonly #gate = new GainRamp(0);
  readonly #fadeFrames: Frames;

  #settings = clickSettings({});
  #request: MetronomeRequest = { isOn: false, values: {} };
  #tempo!: Tempo;
  /** While it follows a MIDI clock: how much longer it goes on without hearing from it. */
  #clockedFrames: Frames = 0;

  constructor(sounds: SoundShelf, maxFrames: Frames, fadeFrames: Frames) {
    this.#runner = new GraphRunner(NO_EFFECTS, sounds.sampleRate, { sounds });
    this.#block = createBlock(2, maxFrames);
    this.#fadeFrames = fadeFrames;
  }

  get isSounding(): boolean {
    return !this.#gate.isSilent;
  }

  set(request: MetronomeRequest): void {
    const values = this.#clockedFrames > 0 ? { ...request.values, follow: true } : request.values;
    [this.#request, this.#settings] = [request, clickSettings(values)];
    this.#runner.update(clickGraph(values));
  }

  setTempo(tempo: Tempo): void {
    this.#tempo = tempo;
    if (this.#clockedFrames === 0) this.#runner.clock.setTempo(tempo);
  }

  /** It jumps to a clock's place when that starts. After that it only leans its tempo, so that no click is doubled or lost. */
  followClock({ quarters, quartersPerMinute }: ClockPulse): void {
    const { clock } = this.#runner;
    if (quarters === null || !this.#request.isOn) return this.#leaveClock();
    const { bpm, beatUnit } = this.#tempo;
    const pace = quartersPerMinute === null ? bpm : (quartersPerMinute * beatUnit) / 4;
    const lag = quarters - 4 * clock.wholeNotesAt(0);
    const wasClocked = this.#clockedFrames > 0;
    const jumps = !wasClocked || Math.abs(lag) > LONGEST_LAG;
    clock.setTempo({ ...this.#tempo, bpm: jumps ? pace : pace * (1 + CATCHING_UP * lag) });
    this.#clockedFrames = Math.round(PATIENCE * clock.framesOf('1/4'));
    if (!wasClocked) {
      this.set(this.#request);
      this.#runner.reset();
      this.#gate.jumpTo(1);
    }
    if (jumps) clock.moveTo(quarters * clock.framesOf('1/4'));
  }

  /** One that runs free begins a new bar. */
  restart(): void {
    this.#gate.jumpTo(0);
  }

  /** `position` is null unless the timeline is passing. */
  addTo(bus: Block, frames: Frames, position: Frames | null, isCountingIn: boolean): void {
    const [runner, gate] = [this.#runner, this.#gate];
    // The timeline comes before a clock.
    if (position !== null || isCountingIn || this.#clockedFrames <= frames) this.#leaveClock();
    else this.#clockedFrames -= frames;
    const runsByItself = this.#clockedFrames > 0 || !this.#settings.follows;
    const isWanted = isCountingIn || (this.#request.isOn && (position !== null || runsByItself));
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

  #leaveClock(): void {
    if (this.#clockedFrames === 0) return;
    this.#clockedFrames = 0;
    this.set(this.#request);
    this.setTempo(this.#tempo);
  }
}
