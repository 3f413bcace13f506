import { messageOf } from '#engine/errors.ts';
import { type Graph, isInstrument } from '#engine/graph/document.ts';
import type { PlayEvent } from '#engine/graph/events.ts';
import { matrixGraph } from '#engine/graph/matrix.ts';
import type { Project } from '#engine/project/document.ts';
import type { HostState } from '../api/state.ts';
import { type SynthName, synthNameSchema, type SynthRun } from '../api/synths.ts';
import type { AudioOutput } from '../audio/audio-output.ts';
import type { EngineApi } from '../audio/engine-api.ts';
import type { StateChange, StateStore } from '../state-store.ts';

export const ALL_STOPPED: HostState['synths'] = { diagram: null, matrix: null };

export function graphOf(project: Project, name: SynthName): Graph {
  return name === 'diagram' ? project.diagram : matrixGraph(project.matrix);
}

export function titleOfSynth(project: Project, name: SynthName): string {
  return name === 'diagram' ? project.diagram.name || 'Diagram' : 'AM/FM matrix';
}

/** Starts and stops the diagram and the matrix, and keeps the engine in step with their edits. */
export class Synths {
  readonly #state: StateStore;
  readonly #output: AudioOutput;
  #lastRunId = 0;

  constructor(state: StateStore, output: AudioOutput) {
    this.#state = state;
    this.#output = output;
    state.changes.subscribe((change) => this.#onChange(change));
  }

  isRunning(name: SynthName): boolean {
    return this.#state.current.synths[name] !== null;
  }

  /** From its beginning, even if it is running. */
  async start(name: SynthName, { waitsForTake } = { waitsForTake: false }): Promise<void> {
    const run = { id: ++this.#lastRunId, waitsForTake };
    this.#setRun(name, run);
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
  async play(name: SynthName, events: readonly PlayEvent[]): Promise<void> {
    const isStruck = events.some(({ type }) => type === 'noteOn');
    const starts =
      isStruck && !this.isRunning(name) && isInstrument(graphOf(this.#state.current.project, name));
    // The events are not held back for this, or a later one could overtake them.
    const started = starts ? this.start(name) : null;
    this.#tell((engine) => engine.playSynth(name, events));
    await started;
  }

  /** For a window that has gone, and will never let go of its keys. */
  releaseKeys(): void {
    for (const name of synthNameSchema.options)
      this.#tell((engine) => engine.playSynth(name, [{ type: 'allNotesOff' }]));
  }

  #setRun(name: SynthName, run: SynthRun | null): void {
    this.#state.set({ synths: { ...this.#state.current.synths, [name]: run } });
  }

  /** An engine that has ended says so itself. */
  #tell(call: (engine: EngineApi) => Promise<void>): void {
    const { engine } = this.#output;
    if (!engine) return;
    call(engine.api).catch((error: unknown) => {
      if (engine === this.#output.engine)
        this.#state.notify('error', `The diagram cannot be played: ${messageOf(error)}`);
    });
  }

  #onChange({ before, after }: StateChange): void {
    // Sound does not come back by itself, as it might come back on the loudspeakers.
    if (before.audio.status === 'open' && after.audio.status === 'unavailable')
      this.#state.set({ synths: ALL_STOPPED });
    const isNewEngine = before.audio !== after.audio && after.audio.status === 'open';

    const { project } = after;
    for (const name of synthNameSchema.options) {
      const run = after.synths[name];
      const isEdited = before.project[name] !== project[name] || before.project.tempo !== project.tempo;
      if (run === before.synths[name] && !(run && (isEdited || isNewEngine))) continue;
      this.#tell((engine) =>
        engine.setSynth(name, run && { run, graph: graphOf(project, name), tempo: project.tempo }),
      );
    }
  }
}
