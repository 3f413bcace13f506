import { tempoOfTaps } from '#engine/project/metronome.ts';
import type { Seconds } from '#engine/quantities.ts';
import { type MidiMessage, STATUS } from './messages.ts';

const TICKS_PER_QUARTER = 24;
const TICKS_PER_SIXTEENTH = 6;
const TICKS_KEPT = 8 * TICKS_PER_QUARTER;
/** Longer than a tick at 20 BPM. */
const LONGEST_GAP: Seconds = 0.2;
/** A beat whose tempo is further than this share from that of the beats before it begins a new tempo. */
const CHANGE = 0.015;

export interface ClockPulse {
  /** Since the sender's start. Null while it is stopped. */
  quarters: number | null;
  /** Null until a whole quarter note has been heard. */
  quartersPerMinute: number | null;
}

/** Finds the tempo and the place of a MIDI clock through the jitter of its ticks. */
export class ClockFollower {
  #ticks: Seconds[] = [];
  #count = 0;
  /** Many senders tick without ever saying start. */
  #isRunning = true;

  /** Gives a pulse on each quarter note, and when the sender stops. */
  take([status, low, high]: MidiMessage, time: Seconds): ClockPulse | null {
    if (status === STATUS.start) this.#count = 0;
    if (status === STATUS.songPosition) this.#count = TICKS_PER_SIXTEENTH * (128 * high + low);
    if (status === STATUS.start || status === STATUS.continue) this.#isRunning = true;
    if (status === STATUS.stop) {
      this.#isRunning = false;
      return { quarters: null, quartersPerMinute: null };
    }
    if (status !== STATUS.clock) return null;

    if (time - (this.#ticks.at(-1) ?? -Infinity) > LONGEST_GAP) this.#ticks = [];
    const heard = this.#ticks.push(time);
    const count = this.#isRunning ? this.#count++ : heard - 1;
    if (count % TICKS_PER_QUARTER !== 0) return null;
    return {
      quarters: this.#isRunning ? count / TICKS_PER_QUARTER : null,
      quartersPerMinute: this.#measure(),
    };
  }

  #measure(): number | null {
    if (this.#ticks.length <= TICKS_PER_QUARTER) return null;
    const newest = this.#ticks.slice(-TICKS_PER_QUARTER - 1);
    const hasChanged = Math.abs(tempoOfTaps(newest)! / tempoOfTaps(this.#ticks)! - 1) > CHANGE;
    this.#ticks = hasChanged ? newest : this.#ticks.slice(-TICKS_KEPT - 1);
    const quarters = tempoOfTaps(this.#ticks)! / TICKS_PER_QUARTER;
    return Number.isFinite(quarters) ? quarters : null;
  }
}
