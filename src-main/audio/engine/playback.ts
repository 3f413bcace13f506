import { GainRamp } from '#engine/dsp/gain-ramp.ts';
import { type Course, endRun, positionAt } from '#engine/project/course.ts';
import type { Mix } from '#engine/project/document.ts';
import { Mixer, type TrackInput } from '#engine/project/mixer.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import type { SharedRun } from './shared-run.ts';
import type { TrackRing } from './track-ring.ts';

const START_STOP_FADE: Seconds = 0.005;

/** Mixes the rings along a course, at the project's rate. Rendering allocates nothing and never waits. */
export class Playback {
  readonly mixer: Mixer;
  /** Times that the disk fell behind. Whoever reads it sets it back. */
  starvations = 0;
  readonly #playedRun: SharedRun;
  readonly #fade = new GainRamp(1);
  readonly #fadeFrames: Frames;
  #mix: Mix;
  #rings = new Map<string, TrackRing>();
  #course: Course | null = null;
  #run: Frames = 0;
  #isStarved = false;
  #onStopped: ((position: Frames) => void) | null = null;

  constructor(mix: Mix, maxFrames: Frames, playedRun: SharedRun) {
    this.mixer = new Mixer(mix, maxFrames);
    this.#mix = mix;
    this.#playedRun = playedRun;
    this.#fadeFrames = Math.ceil(START_STOP_FADE * mix.sampleRate);
  }

  get isPlaying(): boolean {
    return this.#course !== null;
  }

  update(mix: Mix, rings: Map<string, TrackRing>): void {
    this.#mix = mix;
    this.#rings = rings;
    this.mixer.update(mix, 'ramp');
  }

  start(course: Course, fadeIn: boolean): void {
    this.#course = course;
    this.#run = 0;
    this.mixer.update(this.#mix, 'jump');
    this.#fade.jumpTo(fadeIn ? 0 : 1);
    this.#fade.rampTo(1, this.#fadeFrames);
  }

  steer(course: Course): void {
    if (this.#course) this.#course = course;
  }

  /** Fades out, and then gives the position reached. */
  stop(): Promise<Frames | null> {
    if (!this.#course) return Promise.resolve(null);
    this.#fade.rampTo(0, this.#fadeFrames);
    return new Promise((resolve) => (this.#onStopped = resolve));
  }

  /** The place on the timeline of the frame that was rendered `latency` frames ago. */
  heardPosition(latency: Frames): Frames | null {
    if (!this.#course) return null;
    const run = Math.max(0, Math.min(this.#run - latency, endRun(this.#course)));
    return Math.max(0, positionAt(this.#course, run));
  }

  hasBeenHeardOut(latency: Frames): boolean {
    return this.#course !== null && this.#run - latency >= endRun(this.#course);
  }

  /** Leaves the sound in the mixer's bus. */
  render(frames: Frames): void {
    const { bus } = this.mixer;
    const course = this.#course;
    const wanted = course ? Math.max(0, Math.min(frames, endRun(course) - this.#run)) : 0;
    const isStarved = wanted > 0 && !this.#ringsHold(wanted);
    if (isStarved && !this.#isStarved) this.starvations++;
    this.#isStarved = isStarved;

    const rendered = isStarved ? 0 : wanted;
    if (rendered > 0) this.mixer.render(this.#input, rendered);
    for (const samples of bus) samples.fill(0, rendered, frames);
    if (!course) return;

    this.#fade.scale(bus, frames);
    if (!isStarved) this.#playedRun.store((this.#run += frames));
    if (this.#onStopped && this.#fade.isSilent) {
      this.#onStopped(this.heardPosition(0)!);
      this.#onStopped = null;
      this.#course = null;
    }
  }

  readonly #input: TrackInput = (trackId, target, frames) =>
    this.#rings.get(trackId)!.read(this.#run, target, frames);

  #ringsHold(frames: Frames): boolean {
    for (const ring of this.#rings.values())
      if (ring.filled.load(this.#run) < this.#run + frames) return false;
    return true;
  }
}
