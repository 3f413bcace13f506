import { messageOf } from '#engine/errors.ts';
import {
  isLaneOf,
  type KnobAddress,
  MASTER_ID,
  parameterAt,
  storedValueAt,
} from '#engine/project/automation.ts';
import type { Project } from '#engine/project/document.ts';
import type { Edit } from '#engine/project/edit.ts';
import { changeLane, findStrip } from '#engine/project/edits/strips.ts';
import { LaneRecording } from '#engine/project/lane-recording.ts';
import type { Frames, Seconds } from '#engine/quantities.ts';
import { checkedValue } from '#engine/units/values.ts';
import type { Host } from '../host.ts';

const LABEL = 'Record automation';
const MOVE: Seconds = 0.02;
/** A lane is held this far ahead of the playhead, and no further, so that a crash costs none of the rest. */
const HORIZON: Seconds = 2;

interface Latched extends KnobAddress {
  stripId: string;
  recording: LaneRecording;
}

/**
 * Records knobs into their lanes during playback. From its first move, a knob holds its lane until playback
 * stops or jumps. One such pass is one undo step.
 */
export class AutomationWriter {
  readonly #host: Host;
  #latched: Latched[] = [];
  #passes = 0;
  #reached: Frames = 0;
  #heldUntil: Frames = 0;
  #written: Project | null = null;

  constructor(host: Host) {
    this.#host = host;
    host.transport.telemetry.subscribe(() => this.#follow());
    host.state.changes.subscribe(({ before, after }) => {
      if (before.transport !== after.transport || before.writesAutomation !== after.writesAutomation)
        this.#endPass();
    });
  }

  /** Returns false if the values are no move to be recorded, and so are to be set as usual. */
  record(stripId: string, unitId: string | null, values: Readonly<Record<string, unknown>>): boolean {
    const { state, session } = this.#host;
    const { writesAutomation, transport, preview } = state.current;
    if (!writesAutomation || transport.mode !== 'playing' || preview) return false;
    const strip = findStrip(session.project, stripId);
    const moves = Object.entries(values).map(([key, value]) => ({
      knob: { unitId, key },
      value,
      parameter: parameterAt(stripId, strip.effects, { unitId, key }),
    }));
    if (moves.length === 0 || moves.some(({ parameter }) => !parameter)) return false;
    for (const { knob, parameter, value } of moves) checkedValue(knob.key, parameter!, value);

    this.#follow();
    const frame = this.#reached;
    for (const { knob, parameter, value } of moves) {
      let latched = this.#latched.find((each) => each.stripId === stripId && isLaneOf(each, knob));
      if (!latched) {
        const original =
          findStrip(session.project, stripId).automation.find((lane) => isLaneOf(lane, knob))?.points ?? [];
        const moveFrames = this.#frames(MOVE);
        const start = {
          frame: Math.max(0, frame - moveFrames),
          value: storedValueAt(session.project, stripId, knob) ?? parameter!.default,
        };
        this.#latched.push(
          (latched = {
            stripId,
            ...knob,
            recording: new LaneRecording(parameter!, original, start, moveFrames),
          }),
        );
      }
      latched.recording.add({ frame, value: value as number });
    }
    this.#write(frame + this.#frames(HORIZON));
    return true;
  }

  /** As `record`, for the faders and the pan. */
  recordEdit(edit: Edit): boolean {
    if (edit.type === 'setTrack') return this.record(edit.trackId, null, edit.changes);
    return (
      edit.type === 'setMaster' &&
      edit.changes.masterGainDb !== undefined &&
      this.record(MASTER_ID, null, { gainDb: edit.changes.masterGainDb })
    );
  }

  #frames(time: Seconds): Frames {
    return Math.round(time * this.#host.session.project.sampleRate);
  }

  #follow(): void {
    const now = this.#frames(this.#host.transport.heardNow);
    // The estimate between two reports may run a little ahead of the next one.
    const hasLooped = now < this.#reached - this.#frames(5 * MOVE);
    if (hasLooped || this.#host.session.project !== this.#written) this.#endPass();
    this.#reached = this.#latched.length > 0 ? Math.max(this.#reached, now) : now;
    if (this.#latched.length > 0 && this.#heldUntil - now < this.#frames(HORIZON / 2))
      this.#tryWriting(now + this.#frames(HORIZON));
  }

  /** After any other change, such as an undo, the lanes are left as they are. */
  #endPass(): void {
    if (this.#latched.length === 0) return;
    if (this.#host.session.project === this.#written) this.#tryWriting(this.#reached);
    this.#latched = [];
    this.#passes++;
  }

  #tryWriting(until: Frames): void {
    try {
      this.#write(until);
    } catch (error) {
      this.#latched = [];
      this.#host.state.notify('error', messageOf(error));
    }
  }

  #write(until: Frames): void {
    const { session } = this.#host;
    session.change(
      LABEL,
      (draft) =>
        this.#latched.forEach((knob) =>
          changeLane(draft, knob.stripId, knob, () => knob.recording.curveUntil(until)),
        ),
      { id: `${LABEL} ${this.#passes}`, restarts: false },
    );
    [this.#heldUntil, this.#written] = [until, session.project];
  }
}
