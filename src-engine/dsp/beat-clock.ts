import type { Frames, Hertz } from '#engine/quantities.ts';

/** Each as a share of a whole note. T is a triplet and D is dotted. */
export const NOTE_VALUES = {
  '4/1': 4,
  '2/1': 2,
  '1/1': 1,
  '1/2': 1 / 2,
  '1/4D': 3 / 8,
  '1/4': 1 / 4,
  '1/4T': 1 / 6,
  '1/8D': 3 / 16,
  '1/8': 1 / 8,
  '1/8T': 1 / 12,
  '1/16': 1 / 16,
  '1/16T': 1 / 24,
  '1/32': 1 / 32,
};
export type NoteValue = keyof typeof NOTE_VALUES;

/** Musical time, in whole notes. It is reckoned from the last change of tempo, so that it never drifts. */
export class BeatClock {
  /** Of the present block on the timeline. It runs on from where it was last moved to. */
  position: Frames = 0;
  beatsPerBar = 4;
  /** The note that is counted: 4 for a quarter. */
  beatUnit = 4;
  readonly #sampleRate: Hertz;
  #wholeNotesPerMinute = 30;
  #anchor = 0;
  #framesSinceAnchor: Frames = 0;

  constructor(sampleRate: Hertz) {
    this.#sampleRate = sampleRate;
  }

  setTempo({
    bpm,
    beatUnit,
    beatsPerBar = 4,
  }: {
    bpm: number;
    beatUnit: number;
    beatsPerBar?: number;
  }): void {
    this.beatUnit = beatUnit;
    this.beatsPerBar = beatsPerBar;
    if (bpm / beatUnit === this.#wholeNotesPerMinute) return;
    this.#anchor = this.wholeNotesAt(0);
    this.#framesSinceAnchor = 0;
    this.#wholeNotesPerMinute = bpm / beatUnit;
  }

  /** To a place on a timeline that has had the present tempo from its start. */
  moveTo(position: Frames): void {
    this.#anchor = 0;
    this.position = this.#framesSinceAnchor = position;
  }

  /** At a frame of the present block. */
  wholeNotesAt(frame: Frames): number {
    return (
      this.#anchor + ((this.#framesSinceAnchor + frame) * this.#wholeNotesPerMinute) / (60 * this.#sampleRate)
    );
  }

  framesOf(value: NoteValue): number {
    return (NOTE_VALUES[value] * 60 * this.#sampleRate) / this.#wholeNotesPerMinute;
  }

  advance(frames: Frames): void {
    this.#framesSinceAnchor += frames;
    this.position += frames;
  }
}
