import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import { TailWatch } from '#engine/dsp/ring-out.ts';
import { type Course, endRun, framesBeforeJump, positionAt } from '#engine/project/course.ts';
import type { Mixer, TrackInput } from '#engine/project/mixer.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import type { PlayRequest } from '../engine-api.ts';
import type { SharedRun } from './shared-run.ts';
import type { TrackRing } from './track-ring.ts';

const START_STOP_FADE: Seconds = 0.005;

/** Takes the rings through the tracks of a mixer, along a course. Rendering never waits. */
export class Playback {
  rings = new Map<string, TrackRing>();
  /** Times that the disk fell behind. Whoever reads it sets it back. */
  starvations = 0;
  /** What is left of the wait before the tracks start. */
  countIn: Frames = 0;
  readonly fadeFrames: Frames;
  readonly #mixer: Mixer;
  readonly #sampleRate: Hertz;
  readonly #playedRun: SharedRun;
  readonly #fade = new GainRamp(1);
  #course: Course | null = null;
  #run: Frames = 0;
  #tail: TailWatch | null = null;
  #isStarved = false;
  #onStopped: ((position: Frames) => void) | null = null;

  constructor(mixer: Mixer, sampleRate: Hertz, playedRun: SharedRun) {
    this.#mixer = mixer;
    this.#sampleRate = sampleRate;
    this.#playedRun = playedRun;
    this.fadeFrames = Math.ceil(START_STOP_FADE * sampleRate);
  }

  get isPlaying(): boolean {
    return this.#course !== null;
  }

  get isStopping(): boolean {
    return this.#onStopped !== null;
  }

  /** The tracks have ended, and at most their effects still sound. */
  get isPastEnd(): boolean {
    return this.#course !== null && this.#run >= endRun(this.#course);
  }

  /** Of the next frame on the timeline, or null while stopped. It runs on past the end. */
  get position(): Frames | null {
    return this.#course && positionAt(this.#course, this.#run) - this.countIn;
  }

  start(course: Course, { fadeIn, countIn }: Pick<PlayRequest, 'fadeIn' | 'countIn'>): void {
    [this.#course, this.#run, this.#tail, this.countIn] = [course, 0, null, countIn];
    this.#mixer.resetTracks();
    this.#fade.jumpTo(fadeIn ? 0 : 1);
    this.#fade.rampTo(1, this.fadeFrames);
  }

  steer(course: Course): void {
    if (this.#course) [this.#course, this.#tail] = [course, null];
  }

  /** Fades out, and then gives the position reached. */
  stop(): Promise<Frames | null> {
    if (!this.#course) return Promise.resolve(null);
    this.#fade.rampTo(0, this.fadeFrames);
    return new Promise((resolve) => (this.#onStopped = resolve));
  }

  /** The place on the timeline of the frame that was rendered `latency` frames ago. */
  heardPosition(latency: Frames): Frames | null {
    if (!this.#course) return null;
    const run = Math.max(0, Math.min(this.#run - latency, endRun(this.#course)));
    return Math.max(0, positionAt(this.#course, run));
  }

  hasBeenHeardOut(latency: Frames): boolean {
    const tail = this.#tail;
    return tail !== null && tail.isOver && this.#run - latency >= endRun(this.#course!) + tail.audibleFrames;
  }

  /** How many of so many frames can be rendered in one piece, in which the timeline runs straight. */
  straightFrames(frames: Frames): Frames {
    const { countIn, fadeFrames } = this;
    if (!this.#course) return frames;
    // The metronome fades out over the last moments of a count-in.
    if (countIn > 0) return Math.min(frames, countIn > fadeFrames ? countIn - fadeFrames : countIn);
    return Math.min(
      frames,
      framesBeforeJump(this.#course, this.#run),
      this.isPastEnd ? Infinity : endRun(this.#course) - this.#run,
    );
  }

  /** Leaves the sum of the tracks in the mixer's bus. */
  render(frames: Frames): void {
    const [mixer, course, isPastEnd] = [this.#mixer, this.#course, this.isPastEnd];
    if (!course) return mixer.mixTracks(null, frames, null);
    const isStarved = this.countIn === 0 && !isPastEnd && !this.#ringsHold(frames);
    if (isStarved && !this.#isStarved) this.starvations++;
    this.#isStarved = isStarved;

    if (isStarved || this.countIn > 0) {
      mixer.mixTracks(null, frames, null);
      this.countIn = Math.max(0, this.countIn - frames);
    } else {
      mixer.mixTracks(isPastEnd ? null : this.#input, frames, this.position!);
      this.#playedRun.store((this.#run += frames));
    }
    if (isPastEnd)
      this.#tail ??= new TailWatch(course.ringsOut ? mixer.longestSilence : null, this.#sampleRate);
    this.#fade.scale(mixer.bus, frames);
    if (this.#onStopped && this.#fade.isSilent) {
      this.#onStopped(this.heardPosition(0)!);
      [this.#onStopped, this.#course, this.#tail, this.countIn] = [null, null, null, 0];
      mixer.resetTracks({ all: true });
      this.#fade.jumpTo(1);
    }
  }

  /** Once for each piece, while the bus holds what is to ring out. */
  watchTail(frames: Frames): void {
    if (this.#tail?.isOver === false) this.#tail.add(this.#mixer.bus, frames);
  }

  readonly #input: TrackInput = (trackId, target, frames) =>
    this.rings.get(trackId)!.read(this.#run, target, frames);

  #ringsHold(frames: Frames): boolean {
    for (const ring of this.rings.values())
      if (ring.filled.load(this.#run) < this.#run + frames) return false;
    return true;
  }
}
