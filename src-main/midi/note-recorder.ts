import { InputError, messageOf } from '#engine/errors.ts';
import { inOrder } from '#engine/project/clips.ts';
import { noteClip } from '#engine/project/edits/notes.ts';
import { updateTrack } from '#engine/project/edits/tracks.ts';
import { findPlayer, instrumentName } from '#engine/project/graph-names.ts';
import { partOfMessages, type TimedMessage } from '#engine/project/midi-part.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import type { Report } from '../audio/engine-api.ts';
import type { Host } from '../host.ts';

/** The take so far goes into the project, and so into its journal, this often. */
const COMMIT_MS = 400;
/** A note this little before the take's start was meant for its first beat. */
const EARLY: Seconds = 0.15;

interface NoteTake {
  trackId: string;
  start: Frames;
  /** From its start. */
  messages: TimedMessage[];
  clipId: string | null;
  gestureId: string;
  committedAtMs: number;
}

/** Records what is played on an instrument track into a new clip, over whatever is there. One take is one undo step. */
export class NoteRecorder {
  readonly #host: Host;
  #take: NoteTake | null = null;
  #takes = 0;

  constructor(host: Host) {
    this.#host = host;
    host.output.reports.subscribe((report) => this.#onReport(report));
  }

  async record(trackId: string, from: Seconds): Promise<void> {
    const { state, session, transport } = this.#host;
    if (state.current.take || this.#take) throw new InputError('A take is already being recorded');
    findPlayer(session.project, instrumentName(trackId));
    const start = Math.round(from * session.project.sampleRate);
    const take = (this.#take = {
      trackId,
      start,
      messages: [],
      clipId: null,
      gestureId: `Record notes ${++this.#takes}`,
      committedAtMs: 0,
    });
    await transport.stop();
    this.#host.midi.setPlayer(instrumentName(trackId));
    state.set({ notesGoTo: trackId });
    const started = transport.record(from, null);
    void this.#endWithPlayback(take);
    await started;
  }

  async #endWithPlayback(take: NoteTake): Promise<void> {
    const { state, output } = this.#host;
    await state.until(({ transport }) => transport.mode !== 'playing');
    // An engine that has died has told all that it ever will.
    this.#add(take, (await output.engine?.api.takePlayed().catch(() => null)) ?? []);
    this.#commit(take, state.current.transport.position);
    this.#take = null;
    state.set({ notesGoTo: null });
  }

  #onReport({ played, position }: Report): void {
    const take = this.#take;
    if (!take || this.#host.state.current.notesGoTo === null) return;
    this.#add(take, played);
    if (position !== null && performance.now() - take.committedAtMs > COMMIT_MS) this.#commit(take, position);
  }

  #add(take: NoteTake, played: Report['played']): void {
    const earliest = -EARLY * this.#host.session.project.sampleRate;
    for (const { trackId, frame, message } of played) {
      const isNote = message[0] < 0xa0;
      if (trackId === take.trackId && (frame - take.start >= earliest || !isNote))
        take.messages.push({
          frame: Math.max(frame - take.start, take.messages.at(-1)?.frame ?? 0),
          message,
        });
    }
  }

  #commit(take: NoteTake, reached: Seconds): void {
    const { session, state, transport } = this.#host;
    take.committedAtMs = performance.now();
    if (take.messages.length === 0) return;
    const frames = Math.max(
      Math.round(reached * session.project.sampleRate) - take.start,
      take.messages.at(-1)!.frame + 1,
    );
    try {
      session.change(
        'Record notes',
        (draft) => {
          const clip = noteClip(draft, 'Take', partOfMessages(take.messages, frames), {
            start: take.start,
            end: take.start + frames,
          });
          const id = (take.clipId ??= clip.id);
          updateTrack(draft, take.trackId, ({ clips }) => ({
            clips: inOrder([...clips.filter((other) => other.id !== id), { ...clip, id }]),
          }));
        },
        { id: take.gestureId, restarts: false },
      );
    } catch (error) {
      take.messages = [];
      state.notify('error', `Recording stopped: ${messageOf(error)}`);
      void transport.stop();
    }
  }
}
