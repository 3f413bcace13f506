import { tracksEnd } from '#engine/project/document.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import type { Telemetry, TimeRange, TransportState } from '../api/state.ts';
import { Emitter } from '../emitter.ts';
import type { StateChange, StateStore } from '../state-store.ts';
import type { AudioOutput } from './audio-output.ts';
import type { Goal, Report } from './engine-api.ts';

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
  #sentGoal = '';

  constructor(state: StateStore, output: AudioOutput) {
    this.#state = state;
    this.#output = output;
    output.reports.subscribe((report) => this.#onReport(report));
    state.changes.subscribe((change) => this.#onChange(change));
  }

  get #mode(): TransportState['mode'] {
    return this.#state.current.transport.mode;
  }

  play(from: Seconds, to: Seconds | null): Promise<void> {
    const { loop } = this.#state.current.transport;
    this.#until = to;
    return this.#start(loop && from >= loop.end ? loop.start : from, false);
  }

  async pause(): Promise<void> {
    if (this.#mode !== 'playing') return;
    const { sampleRate } = this.#state.current.project;
    const playId = this.#enter('paused', this.#heard);
    const reached = await this.#stopEngine();
    if (playId === this.#playId && reached !== null) this.#enter('paused', reached / sampleRate);
  }

  async resume(): Promise<void> {
    if (this.#mode === 'paused') await this.#start(this.#heard, true);
  }

  async stop(): Promise<void> {
    this.#enter('stopped', this.#heard);
    await this.#stopEngine();
  }

  async seek(to: Seconds): Promise<void> {
    this.#until = null;
    if (this.#mode === 'playing') await this.#start(to, true);
    else this.#enter(this.#mode, to);
  }

  setLoop(loop: TimeRange | null): void {
    // Leaving a loop plays on, even if it began as a selection that would have ended.
    if (!loop) this.#until = null;
    this.#state.update(({ transport }) => (transport.loop = loop));
  }

  #enter(mode: TransportState['mode'], position: Seconds): number {
    const playId = ++this.#playId;
    this.#heard = position;
    this.#state.update(({ transport }) => Object.assign(transport, { mode, position }));
    return playId;
  }

  async #start(from: Seconds, fadeIn: boolean): Promise<void> {
    const playId = this.#enter('playing', from);
    try {
      const engine = await this.#output.requireEngine();
      if (playId !== this.#playId) return;
      const goal = this.#goal();
      this.#sentGoal = JSON.stringify(goal);
      await engine.api.play({ playId, from: this.#frames(from), fadeIn, ...goal });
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
    const { project, transport } = this.#state.current;
    return {
      end: this.#until === null ? tracksEnd(project.tracks) : this.#frames(this.#until),
      loop: transport.loop && {
        start: this.#frames(transport.loop.start),
        end: this.#frames(transport.loop.end),
      },
    };
  }

  #onReport({ playId, ended, underruns, ...telemetry }: Report): void {
    const isCurrent = playId === this.#playId;
    if (isCurrent && telemetry.position !== null) this.#heard = telemetry.position;
    this.telemetry.emit(isCurrent ? telemetry : { ...telemetry, position: null });
    if (underruns > 0) this.#state.set({ underruns: this.#state.current.underruns + underruns });
    if (isCurrent && ended) void this.stop();
  }

  #onChange({ before, after }: StateChange): void {
    if (this.#mode !== 'playing') return;
    if (before.audio.status === 'open' && after.audio.status === 'unavailable') {
      // Sound does not come back by itself, as it might come back on the loudspeakers.
      this.#enter('paused', this.#heard);
    } else if (
      (before.audio.status === 'open' && after.audio.status === 'connecting') ||
      before.project.sampleRate !== after.project.sampleRate
    ) {
      // If this fails there is no device, which the state shows.
      this.#start(this.#heard, true).catch(() => undefined);
    } else if (before.project !== after.project || before.transport.loop !== after.transport.loop) {
      const goal = this.#goal();
      if (JSON.stringify(goal) === this.#sentGoal) return;
      this.#sentGoal = JSON.stringify(goal);
      this.#output.engine?.api.steer(goal).catch(() => undefined);
    }
  }
}
