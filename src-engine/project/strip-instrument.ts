import { createBlock } from '#engine/dsp/blocks.ts';
import { eventOfMessage, STATUS } from '#engine/formats/midi/messages.ts';
import type { Graph } from '#engine/graph/document.ts';
import { CONTROLLERS, MIDI_CHANNELS } from '#engine/graph/events.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import type { SoundShelf } from '#engine/graph/sound-shelf.ts';
import type { Block, Frames } from '#engine/quantities.ts';
import type { Tempo } from './document.ts';
import { type Score, SCORE_STRIDE } from './midi-clips.ts';

const NO_SCORE: Score = new Float64Array(0);
const KEYS = 128 * MIDI_CHANNELS;

/** The instrument of a track, which plays its score and whatever is played on it live. */
export class StripInstrument {
  readonly runner: GraphRunner;
  readonly block: Block;
  #graph: Graph;
  #score = NO_SCORE;
  #next = 0;
  /** Where the last block ended. NaN while the score is not being played. */
  #reached: Frames = NaN;
  #isRewritten = false;
  /** The velocity of each note that the score holds down, by channel and key. */
  readonly #held = new Uint8Array(KEYS);
  readonly #wanted = new Uint8Array(KEYS);
  /** Where the score has left each channel's sustain pedal. A player's own foot is not undone by an edit. */
  readonly #pedals = new Uint8Array(MIDI_CHANNELS);
  /** One bit for each channel whose controllers the score has moved. */
  #controlled = 0;

  constructor(graph: Graph, sounds: SoundShelf, maxFrames: Frames) {
    this.runner = new GraphRunner(graph, sounds.sampleRate, { sounds });
    this.block = createBlock(2, maxFrames);
    this.#graph = graph;
  }

  update(graph: Graph, score: Score | null, tempo: Tempo): void {
    this.runner.clock.setTempo(tempo);
    if (graph !== this.#graph) this.runner.update(graph);
    this.#isRewritten ||= (score ?? NO_SCORE) !== this.#score;
    [this.#graph, this.#score] = [graph, score ?? NO_SCORE];
  }

  reset(): void {
    this.runner.reset();
    this.#held.fill(0);
    this.#pedals.fill(0);
    [this.#reached, this.#controlled] = [NaN, 0];
  }

  /** Leaves the sound in `block`. With no position, the score lets go and the instrument rings on. */
  render(frames: Frames, position: Frames | null): void {
    const score = this.#score;
    if (position === null ? !Number.isNaN(this.#reached) : position !== this.#reached || this.#isRewritten)
      this.#chase(position);
    this.#reached = position === null ? NaN : position + frames;
    if (position === null) return this.runner.render(this.block, 0, frames);

    this.runner.clock.moveTo(position);
    for (let at = 0; at < frames;) {
      for (; this.#next < score.length && score[this.#next] <= position + at; this.#next += SCORE_STRIDE)
        this.#send(score[this.#next + 1], score[this.#next + 2], score[this.#next + 3]);
      const until = this.#next < score.length ? Math.min(frames, score[this.#next] - position) : frames;
      this.runner.render(this.block, at, until);
      at = until;
    }
  }

  #send(status: number, first: number, second: number): void {
    if (status < STATUS.keyPressure)
      this.#held[128 * (status & 15) + first] = status < STATUS.noteOn ? 0 : second;
    else this.#controlled |= 1 << (status & 15);
    if ((status & 0xf0) === STATUS.controller && first === CONTROLLERS.sustain)
      this.#pedals[status & 15] = second;
    this.runner.play(eventOfMessage(status, first, second)!);
  }

  /** Sets the controllers and the keys as the score has them there. After an edit, notes that go on are not struck again. */
  #chase(position: Frames | null): void {
    const [score, wanted, isJump] = [this.#score, this.#wanted.fill(0), position !== this.#reached];
    for (let channel = 0; channel < MIDI_CHANNELS; channel++)
      if (isJump && this.#controlled & (1 << channel))
        this.#send(STATUS.controller | channel, CONTROLLERS.reset, 0);
    const pedals = new Uint8Array(MIDI_CHANNELS);
    for (
      this.#next = 0;
      position !== null && this.#next < score.length && score[this.#next] < position;
      this.#next += SCORE_STRIDE
    ) {
      const [status, first, second] = [score[this.#next + 1], score[this.#next + 2], score[this.#next + 3]];
      const isSustain = (status & 0xf0) === STATUS.controller && first === CONTROLLERS.sustain;
      if (status < STATUS.keyPressure)
        wanted[128 * (status & 15) + first] = status < STATUS.noteOn ? 0 : second;
      else if (isSustain) pedals[status & 15] = second;
      else if (isJump) this.#send(status, first, second);
    }
    // A note that ends just here has no time left to be heard.
    for (
      let at = this.#next;
      isJump && score[at] === position && score[at + 1] < STATUS.noteOn;
      at += SCORE_STRIDE
    )
      wanted[128 * (score[at + 1] & 15) + score[at + 2]] = 0;

    for (let at = 0; at < KEYS; at++)
      if (this.#held[at] > 0 && (isJump || wanted[at] === 0))
        this.#send(STATUS.noteOff | (at >> 7), at & 127, 0);
    if (isJump) this.#pedals.fill(0);
    pedals.forEach(
      (value, channel) =>
        value !== this.#pedals[channel] &&
        this.#send(STATUS.controller | channel, CONTROLLERS.sustain, value),
    );
    for (let at = 0; at < KEYS && isJump; at++)
      if (wanted[at] > 0) this.#send(STATUS.noteOn | (at >> 7), at & 127, wanted[at]);
    this.#isRewritten = false;
  }
}
