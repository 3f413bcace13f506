import { InputError } from '#engine/errors.ts';
import type { NewAudio } from '#engine/project/edits/add-audio.ts';
import { unusedName } from '#engine/project/edits/tracks.ts';
import type { Hertz, Seconds } from '#engine/quantities.ts';
import type { SynthName } from '../api/synths.ts';
import { FileError } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { addTake } from '../project/add-take.ts';
import { newChannelIds } from '../storage/source-files.ts';
import { beginTake, noteTake } from '../storage/takes.ts';
import type { TakeReport } from './engine-api.ts';
import type { EngineClient } from './engine-client.ts';

/** A take of a diagram, in place of the input. */
export interface SynthSource {
  synth: SynthName;
  channels: number;
  title: string;
  /** Gets the take once it is on the disk, and never throws. */
  deliver(take: NewAudio): Promise<void> | void;
}

/** Records the input to a new track while the others play. A take ends when its playback does, for any reason. */
export class Recorder {
  readonly #host: Host;
  #ended: Promise<void> = Promise.resolve();
  #isBusy = false;

  constructor(host: Host) {
    this.#host = host;
    host.output.takeReports.subscribe((report) => this.#onReport(report));
  }

  async record(from: Seconds, source?: SynthSource): Promise<void> {
    if (this.#isBusy || this.#host.state.current.notesGoTo !== null)
      throw new InputError('A take is already being recorded');
    const { state, session, transport, jobs, synths } = this.#host;
    this.#isBusy = true;
    try {
      await transport.stop();
      await jobs.untilNoneRunsAlone();
      const { engine, channels, sampleRate } = await this.#open(source);
      const sourceFolder = session.folder.sources;
      const channelIds = newChannelIds(channels);
      const take = {
        name: unusedName(session.project, source?.title ?? 'Recording'),
        channelIds,
        sampleRate,
        frames: 0,
        at: from,
        cues: [],
      };
      try {
        beginTake(sourceFolder, take);
      } catch (error) {
        throw new FileError(sourceFolder, error);
      }

      state.set({ take });
      const startedSynth = source && !synths.isRunning(source.synth) ? source.synth : null;
      // The device is open, and the transport will tell if it has just been lost.
      if (startedSynth) synths.start(startedSynth, 'take').catch(() => undefined);
      const started = transport.record(from, {
        sourceFolder,
        channelIds,
        latencyMs: state.current.settings.recordingLatencyMs,
        synth: source?.synth ?? null,
      });
      this.#ended = this.#addWhenOver(engine, started, source, startedSynth);
      await started;
    } finally {
      this.#isBusy = state.current.take !== null;
    }
  }

  /** Ends a take that is running, and waits until the project has it. */
  async finish(): Promise<void> {
    const { state, transport } = this.#host;
    if (state.current.take || state.current.notesGoTo !== null) await transport.stop();
    await state.until(({ notesGoTo }) => notesGoTo === null);
    await this.#ended;
  }

  async #open(source?: SynthSource): Promise<{ engine: EngineClient; channels: number; sampleRate: Hertz }> {
    const { output, session } = this.#host;
    if (source)
      return {
        engine: await output.requireEngine(),
        channels: source.channels,
        sampleRate: session.project.sampleRate,
      };
    const { engine, input, sampleRate } = await output.requireInput();
    return { engine, channels: input.channels, sampleRate };
  }

  /** A diagram that was started for the take stops with it. */
  async #addWhenOver(
    engine: EngineClient,
    started: Promise<void>,
    source: SynthSource | undefined,
    startedSynth: SynthName | null,
  ): Promise<void> {
    const { state, synths } = this.#host;
    await started.catch(() => undefined);
    await state.until(({ transport }) => transport.mode !== 'playing');
    // An engine that has died has written all that it ever will.
    await engine.api.endTake().catch(() => undefined);
    if (startedSynth) synths.stop(startedSynth);
    const take = state.current.take!;
    if (source) await source.deliver(take);
    else addTake(this.#host, take);
    this.#isBusy = false;
    state.set({ take: null });
  }

  #onReport({ frames, dropouts, failure }: TakeReport): void {
    const { state, session, transport } = this.#host;
    const before = state.current.take;
    if (!before) return;
    const cues =
      dropouts.length > 0
        ? [...before.cues, ...dropouts.map((start) => ({ name: 'Dropout', start, frames: 0 }))]
        : before.cues;
    const take: NewAudio = { ...before, frames, cues };
    state.set({ take });
    try {
      if (cues !== before.cues) noteTake(session.folder.sources, take);
    } catch {
      // Only a crash would miss these markers, and the take matters more than they do.
    }
    if (failure === null) return;
    state.notify('error', `Recording stopped: ${failure}. What was recorded until then is kept`);
    void transport.stop();
  }
}
