import { copyFrames } from '#engine/dsp/blocks.ts';
import type { Periods } from '#engine/dsp/shifting/picola.ts';
import { periodSpacing } from '#engine/dsp/shifting/period-tracker.ts';
import type { Tape } from '#engine/dsp/shifting/tape.ts';
import type { Block, Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { ZoneValues } from './zone.ts';

/** Where a sample is cut, it is faded over this. */
const EDGE_FADE: Seconds = 0.002;
const MENDING_FADE: Seconds = 0.01;
const SEAM_FRAMES: Frames = 64;

/** The part of a sample that a zone plays, in frames of the sample. */
export interface Cut {
  channels: Block;
  sampleRate: Hertz;
  /** On the grid of `periodSpacing`, if they are known. */
  periods: Float32Array | null;
  start: Frames;
  end: Frames;
  /** After its end it goes on from `end - frames`, and `fade` frames before that it begins to fade there. */
  loop: { end: Frames; frames: Frames; fade: Frames } | null;
}

/** A seam clicks if it bends the wave more than twice as sharply as anything near it does. */
function clicksAt(channels: Block, start: Frames, end: Frames): boolean {
  return channels.some((samples) => {
    const at = (offset: number): number =>
      samples[start + ((((end - start + offset) % (end - start)) + end - start) % (end - start))];
    const bendAt = (offset: number): number => Math.abs(at(offset - 1) - 2 * at(offset) + at(offset + 1));
    let usual = 1e-5;
    for (let offset = 1; offset < Math.min(SEAM_FRAMES, end - start - 1); offset++)
      usual = Math.max(usual, bendAt(offset), bendAt(-1 - offset));
    return Math.max(bendAt(-1), bendAt(0)) > 2 * usual;
  });
}

export function cutOf(
  zone: ZoneValues,
  channels: Block,
  sampleRate: Hertz,
  periods: Float32Array | null,
): Cut {
  const end = Math.min(Math.round(zone.end) || Infinity, channels[0].length);
  const [loopStart, loopEnd] = [
    Math.round(zone.loopStart),
    Math.min(Math.round(zone.loopEnd) || Infinity, end),
  ];
  const cut = {
    channels,
    sampleRate,
    periods,
    start: Math.min(Math.round(zone.start), end),
    end,
    loop: null,
  };
  if (zone.loop === 'off' || zone.oneShot || loopEnd - loopStart < 2 || cut.start >= loopEnd) return cut;

  const length = loopEnd - loopStart;
  // A loop of a few cycles is a waveform, whose corners are meant and whose length is its pitch.
  const needsMending = length > 4 * MENDING_FADE * sampleRate && clicksAt(channels, loopStart, loopEnd);
  const wanted = zone.crossfade / 1000 || (needsMending ? MENDING_FADE : 0);
  const fade = Math.min(Math.round(wanted * sampleRate), Math.floor(length / 2));
  // What is faded to lies before the loop. Where there is too little of that, the loop gives up its own head.
  return { ...cut, loop: { end: loopEnd, frames: length - Math.max(0, fade - loopStart), fade } };
}

/** A cut of a sample with its loop unrolled, so that a reader only ever moves forwards. */
export class SampleTape implements Tape, Periods {
  channels = 1;
  readonly lookAhead = 0;
  #cut!: Cut;
  #start: Frames = 0;
  /** How often it goes back round its loop. */
  #rounds = 0;
  #edgeFrames: Frames = 1;
  /** The stretch of the tape, where it was last read, that is the sample as it is, shifted by so much. */
  #plainFrom: Frames = 0;
  #plainTo: Frames = -Infinity;
  #plainShift: Frames = 0;

  /** Position 0 is `start` in the sample. */
  load(cut: Cut, start: Frames, loops: boolean): void {
    [this.#cut, this.#start, this.channels] = [cut, start, cut.channels.length];
    this.#plainTo = -Infinity;
    this.#rounds = loops && cut.loop ? Infinity : 0;
    this.#edgeFrames = Math.ceil(EDGE_FADE * cut.sampleRate);
  }

  get length(): Frames {
    return this.#cut.end - this.#start + (this.#rounds === 0 ? 0 : this.#rounds * this.#cut.loop!.frames);
  }

  /** It goes on past the loop's end at the first seam that has not begun by `position`. */
  leaveLoop(position: number): void {
    const { loop } = this.#cut;
    this.#plainTo = -Infinity;
    if (loop) this.#rounds = Math.min(this.#rounds, this.#roundsAt(this.#start + position + loop.fade));
  }

  copy(channel: number, from: Frames, target: Float32Array, frames: Frames): void {
    if (from < this.#plainFrom || from + frames > this.#plainTo)
      this.#copyWithFades(channel, from, target, frames);
    else copyFrames(this.#cut.channels[channel], (from + this.#plainShift) | 0, target, 0, frames | 0);
  }

  #copyWithFades(channel: number, from: Frames, target: Float32Array, frames: Frames): void {
    const { channels, loop, end } = this.#cut;
    const samples = channels[channel];
    const start = this.#start;
    const edge = this.#edgeFrames;
    for (let done = 0; done < frames;) {
      const rounds = Math.min(this.#rounds, this.#roundsAt(start + from + done));
      const goesRound = rounds < this.#rounds;
      const at = start + from + done - (rounds === 0 ? 0 : rounds * loop!.frames) - done;
      const plainFrom = rounds > 0 ? 0 : start > 0 ? start + edge : 0;
      const plainTo = goesRound ? loop!.end - loop!.fade : end - (end - start > 4 * edge ? edge : 0);
      const until = goesRound ? Math.min(frames, loop!.end - at) : frames;
      this.#plainFrom = from + Math.max(done, plainFrom - at);
      this.#plainTo = from + plainTo - at;
      this.#plainShift = at - from;
      for (; done < until; done++) {
        for (const last = at + done < plainFrom ? 0 : Math.min(until, plainTo - at); done < last; done++)
          target[done] = samples[at + done];
        if (done === until) break;
        const frame = at + done;
        let sample = frame < (rounds > 0 ? 0 : start) || frame >= end ? 0 : samples[frame];
        if (frame >= plainTo && goesRound)
          sample += ((frame - plainTo + 0.5) / loop!.fade) * (samples[frame - loop!.frames] - sample);
        else if (frame >= plainTo) sample *= (end - frame) / edge;
        target[done] = frame < plainFrom ? (sample * (frame - start + 1)) / edge : sample;
      }
    }
  }

  periodAt(_tape: Tape, position: number): number {
    const { periods, loop, sampleRate } = this.#cut;
    const rounds = Math.min(this.#rounds, this.#roundsAt(this.#start + position));
    const frame = this.#start + position - (rounds === 0 ? 0 : rounds * loop!.frames);
    return periods?.at(Math.min(periods.length - 1, Math.round(frame / periodSpacing(sampleRate)))) ?? 0;
  }

  clear(): void {
    // Its periods were found beforehand, so there is nothing to forget.
  }

  #roundsAt(frame: number): number {
    const { loop } = this.#cut;
    return !loop || frame < loop.end ? 0 : Math.floor((frame - loop.end) / loop.frames) + 1;
  }
}
