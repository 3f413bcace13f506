import { messageOf } from '#engine/errors.ts';
import { type Graph, isInstrument } from '#engine/graph/document.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import type { Project } from '#engine/project/document.ts';
import {
  findPlayer,
  isSynthName,
  playerNamed,
  SYNTH_NAMES,
  type SynthName,
} from '#engine/project/graph-names.ts';
import type { HostState } from '../api/state.ts';
import type { SynthRun } from '../api/synths.ts';
import type { AudioOutput } from '../audio/audio-output.ts';
import type { EngineClient } from '../audio/engine-client.ts';
import type { StateChange, StateStore } from '../state-store.ts';

export const ALL_STOPPED: HostState['synths'] = { diagram: null, matrix: null, sampler: null };

export function graphOf(project: Project, name: SynthName): Graph {
  return findPlayer(project, name);
}

export function titleOfSynth(project: Project, name: SynthName): string {
  return findPlayer(project, name).name || (name === 'diagram' ? 'Diagram' : 'Sampler');
}

/** Starts and stops the diagram, the matrix and the sampler, and keeps the engine in step with their edits. */
export class Synths {
  readonly #state: StateStore;
  readonly #output: AudioOutput;
  /** What the engine was last told. For the one that keyboards play, it may be a run that a note will start. */
  readonly #told = new Map<SynthName, SynthRun | null>();
  #lastRunId = 0;

  constructor(state: StateStore, output: AudioOutput) {
    this.#state = state;
    this.#output = output;
    state.changes.subscribe((change) => this.#onChange(change));
    output.reports.subscribe(({ synths }) => {
      for (const [name, run] of this.#told)
        if (run && synths[name]?.runId === run.id && !this.isRunning(name) && run.waitsFor === 'note')
          this.#setRun(name, run);
    });
  }

  isRunning(name: SynthName): boolean {
    return this.#state.current.synths[name] !== null;
  }

  /** From its beginning, even if it is running. */
  async start(name: SynthName, waitsFor: SynthRun['waitsFor'] = null): Promise<void> {
    this.#setRun(name, { id: ++this.#lastRunId, waitsFor });
    try {
      await this.#output.requireEngine();
    } catch (error) {
      this.stop(name);
      throw error;
    }
  }

  stop(name: SynthName): void {
    this.#setRun(name, null);
  }

  /** A key starts an instrument that is not running. */
  async play(player: string, events: readonly PlayEvent[]): Promise<void> {
    const graph = playerNamed(this.#state.current.project, player);
    const isStruck = events.some(({ type }) => type === 'noteOn') && graph && isInstrument(graph);
    const isReady = !isSynthName(player) || this.#told.get(player);
    // The events are not held back for this, or a later one could overtake them.
    const started = isStruck && (isReady ? this.#output.requireEngine() : this.start(player));
    this.#tell((engine) => engine.api.playLive(player, events));
    await started;
  }

  /** `allNotesOff` is for a window that has gone, and will never let go of its keys. */
  tellAll(type: 'allNotesOff' | 'panic'): void {
    this.#tell((engine) => engine.api.playLive(null, [{ type }]));
  }

  #setRun(name: SynthName, run: SynthRun | null): void {
    this.#state.set({ synths: { ...this.#state.current.synths, [name]: run } });
  }

  /** An engine that has ended says so itself. */
  #tell(call: (engine: EngineClient) => Promise<void>): void {
    const { engine } = this.#output;
    if (!engine) return;
    call(engine).catch((error: unknown) => {
      if (engine === this.#output.engine)
        this.#state.notify('error', `The diagram cannot be played: ${messageOf(error)}`);
    });
  }

  /** It is in the engine before the first note, which then needs no word from the host. */
  #standbyOf(name: SynthName, { before, after }: StateChange): SynthRun | null {
    if (after.midi.player !== name || !isInstrument(graphOf(after.project, name))) return null;
    const told = before.synths[name] === null ? this.#told.get(name) : null;
    return told ?? { id: ++this.#lastRunId, waitsFor: 'note' };
  }

  #onChange(change: StateChange): void {
    const { before, after } = change;
    // Sound does not come back by itself, as it might come back on the loudspeakers.
    if (before.audio.status === 'open' && after.audio.status === 'unavailable')
      this.#state.set({ synths: ALL_STOPPED });
    const isNewEngine = before.audio !== after.audio && after.audio.status === 'open';

    const { project } = after;
    for (const name of SYNTH_NAMES) {
      const isEdited = before.project[name] !== project[name] || before.project.tempo !== project.tempo;
      if (
        !isEdited &&
        !isNewEngine &&
        before.synths[name] === after.synths[name] &&
        before.midi.player === after.midi.player
      )
        continue;
      const run = after.synths[name] ?? this.#standbyOf(name, change);
      if (run === (this.#told.get(name) ?? null) && !(run && (isEdited || isNewEngine))) continue;
      this.#told.set(name, run);
      this.#tell((engine) =>
        engine.setSynth(name, run && { run, graph: graphOf(project, name), tempo: project.tempo }),
      );
    }
  }
}
