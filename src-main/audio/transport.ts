import { type Project, tracksEnd } from '#engine/project/document.ts';
import { barOfClicks } from '#engine/project/metronome.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import type { Telemetry, TimeRange, TransportState } from '../api/state.ts';
import { Emitter } from '../emitter.ts';
import type { StateChange, StateStore } from '../state-store.ts';
import type { AudioOutput } from './audio-output.ts';
import type { Goal, Report, TakeRequest } from './engine-api.ts';

/** Reports come more often than this while sound plays. */
const LONGEST_GUESS: Seconds = 0.05;

/** Play, pause, seek and loop. The state changes at once, and the engine follows it. */
export class Transport {
  readonly telemetry = new Emitter<Telemetry>();
  readonly #state: StateStore;
  readonly #output: AudioOutput;
  /** Rises with every command, which makes the unfinished ones before it void. */
  #playId = 0;
  /** Null plays to the project's end, wherever edits move it. */
  #until: Seconds | null = null;
  #heard: Seconds = 0;
  #heardAtMs = 0;
  #sentGoal = '';
  /** A take is one unbroken piece, so whatever would interrupt its playback ends it. */
  #isRecording = false;

  constructor(state: StateStore, output: AudioOutput) {
    this.#state = state;
    this.#output = output;
    output.reports.subscribe((report) => this.#onReport(report));
    state.changes.subscribe((change) => this.#onChange(change));
  }

  get #mode(): TransportState['mode'] {
    return this.#state.current.transport.mode;
  }

  /** The place that is audible, going by the last report and the time since. */
  get heardNow(): Seconds {
    return this.#heard + Math.min(LONGEST_GUESS, (performance.now() - this.#heardAtMs) / 1000);
  }

  async play(from: Seconds, to: Seconds | null): Promise<void> {
    if (this.#isRecording) return;
    const { loop } = this.#state.current.transport;
    this.#state.set({ preview: null });
    this.#until = to;
    await this.#start(loop && from >= loop.end ? loop.start : from, false);
  }

  /** Plays another project in place of the open one, until playback stops. */
  async preview(preview: Project, from: Seconds, to: Seconds): Promise<void> {
    if (this.#isRecording) return;
    await this.stop();
    this.#state.set({ preview });
    this.#until = to;
    await this.#start(from, false);
  }

  /** Plays on without end or loop. A take of notes needs no `take` in the engine. */
  record(from: Seconds, take: TakeRequest | null): Promise<void> {
    this.#isRecording = true;
    return this.#start(from, false, take);
  }

  async pause(): Promise<void> {
    if (this.#mode !== 'playing') return;
    if (this.#isRecording) return this.stop();
    const { sampleRate } = this.#state.current.project;
    const playId = this.#enter('paused', this.#heard);
    const reached = await this.#stopEngine();
    if (playId === this.#playId && reached !== null) this.#enter('paused', reached / sampleRate);
  }

  async resume(): Promise<void> {
    if (this.#mode === 'paused') await this.#start(this.#heard, true);
  }

  async stop(): Promise<void> {
    // The engine is told first, so that it has faded out before it hears that a preview is over.
    const stopped = this.#stopEngine();
    this.#enter('stopped', this.#heard);
    await stopped;
  }

  async seek(to: Seconds): Promise<void> {
    if (this.#isRecording) return;
    this.#until = null;
    if (this.#mode === 'playing') await this.#start(to, true);
    else this.#enter(this.#mode, to);
  }

  setLoop(loop: TimeRange | null): void {
    // Leaving a loop plays on, even if it began as a selection that would have ended.
    if (!loop) this.#until = null;
    this.#state.set({ transport: { ...this.#state.current.transport, loop } });
  }

  #enter(mode: TransportState['mode'], position: Seconds): number {
    const playId = ++this.#playId;
    [this.#heard, this.#heardAtMs] = [position, performance.now()];
    this.#isRecording &&= mode === 'playing';
    const { transport, preview } = this.#state.current;
    this.#state.set({
      transport: { ...transport, mode, position },
      preview: mode === 'playing' ? preview : null,
    });
    return playId;
  }

  async #start(from: Seconds, fadeIn: boolean, take: TakeRequest | null = null): Promise<void> {
    const playId = this.#enter('playing', from);
    try {
      const engine = await this.#output.requireEngine();
      if (playId !== this.#playId) return;
      const goal = this.#goal();
      this.#sentGoal = JSON.stringify(goal);
      const { settings, project } = this.#state.current;
      const countIn = this.#isRecording
        ? this.#frames(settings.countInBars * barOfClicks(settings.metronome, project.tempo))
        : 0;
      await engine.api.play({ playId, from: this.#frames(from), fadeIn, countIn, take, ...goal });
    } catch (error) {
      if (playId !== this.#playId) return;
      this.#enter('stopped', from);
      throw error;
    }
  }

  /** An engine that dies meanwhile has stopped too. */
  async #stopEngine(): Promise<Frames | null> {
    return (await this.#output.engine?.api.stop().catch(() => null)) ?? null;
  }

  #frames(time: Seconds): Frames {
    return Math.round(time * this.#state.current.project.sampleRate);
  }

  #goal(): Goal {
    const { project, transport, preview, isMetronomeOn } = this.#state.current;
    if (this.#isRecording) return { end: Infinity, ringsOut: false, loop: null };
    const loop = preview ? null : transport.loop;
    const end = tracksEnd(project.tracks);
    // Where there is no audio left to play, the metronome is what is wanted.
    const lastEnd = isMetronomeOn && this.#frames(transport.position) >= end ? Infinity : end;
    return {
      end: this.#until === null ? lastEnd : this.#frames(this.#until),
      ringsOut: this.#until === null,
      loop: loop && { start: this.#frames(loop.start), end: this.#frames(loop.end) },
    };
  }

  #onReport({ playId, ended, underruns, ...telemetry }: Report): void {
    const isCurrent = playId === this.#playId;
    if (isCurrent && telemetry.position !== null)
      [this.#heard, this.#heardAtMs] = [telemetry.position, performance.now()];
    this.telemetry.emit(isCurrent ? telemetry : { ...telemetry, position: null });
    if (underruns > 0) this.#state.set({ underruns: this.#state.current.underruns + underruns });
    if (isCurrent && ended) void this.stop();
  }

  #onChange({ before, after }: StateChange): void {
    if (this.#mode !== 'playing') return;
    if (before.audio.status === 'open' && after.audio.status === 'unavailable') {
      // Sound does not come back by itself, as it might come back on the loudspeakers.
      this.#enter(this.#isRecording ? 'stopped' : 'paused', this.#heard);
    } else if (
      (before.audio.status === 'open' && after.audio.status === 'connecting') ||
      before.project.sampleRate !== after.project.sampleRate ||
      before.document.sourceFolder !== after.document.sourceFolder
    ) {
      if (this.#isRecording) return void this.stop();
      // If this fails there is no device, which the state shows.
      this.#start(this.#heard, true).catch(() => undefined);
    } else if (
      before.project !== after.project ||
      before.transport.loop !== after.transport.loop ||
      before.isMetronomeOn !== after.isMetronomeOn
    ) {
      const goal = this.#goal();
      if (JSON.stringify(goal) === this.#sentGoal) return;
      this.#sentGoal = JSON.stringify(goal);
      this.#output.engine?.api.steer(goal).catch(() => undefined);
    }
  }
}
