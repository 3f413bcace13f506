import { messageOf } from '#engine/errors.ts';
import { STATUS } from '#engine/formats/midi/messages.ts';
import { ChannelState, FINE_OFFSET } from '#engine/graph/channel-state.ts';
import { CONTROLLERS } from '#engine/graph/events.ts';
import { bindMidi } from '#engine/project/edits/notes.ts';
import { isPlayerName } from '#engine/project/graph-names.ts';
import {
  type Knob,
  knobChangedBetween,
  parameterOfKnob,
  setKnob,
  titleOfKnob,
  valueOfKnob,
} from '#engine/project/knobs.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import { roundToStep } from '#engine/units/parameter.ts';
import { type HeardMessage, midiSettingsSchema, type MidiState } from '../api/midi.ts';
import type { Host } from '../host.ts';
import type { StateChange } from '../state-store.ts';

/** Moves of a controller with less time between them are one undo step. */
const GESTURE_GAP_MS = 1000;
/** A clock's tempo is taken over when it is further than this share from the project's. */
const TEMPO_TOLERANCE = 0.002;

/** What MIDI does to the project: controllers that turn knobs, and the clock's tempo. Notes never come this way. */
export class MidiControl {
  readonly #host: Host;
  readonly #controllers = new ChannelState();
  #gesture = 0;
  #movedAtMs = -Infinity;
  #isTurning = false;

  constructor(host: Host) {
    this.#host = host;
    const { output, state } = host;
    output.midiHeard.subscribe((heard) => this.#reportingFailure(() => this.#hear(heard)));
    output.midiTempo.subscribe((quarters) => this.#reportingFailure(() => this.#takeTempo(quarters)));
    output.midiDevices.subscribe((devices) => this.#set(devices));
    state.changes.subscribe((change) => this.#onChange(change));
  }

  setPlayer(player: string): void {
    this.#set({ player });
  }

  learn(isOn: boolean): void {
    this.#set({ learning: isOn ? { knob: null } : null });
  }

  #set(changes: Partial<MidiState>): void {
    const { state } = this.#host;
    state.set({ midi: { ...state.current.midi, ...changes } });
  }

  #reportingFailure(change: () => void): void {
    this.#isTurning = true;
    try {
      change();
    } catch (error) {
      this.#host.state.notify('error', messageOf(error));
    }
    this.#isTurning = false;
  }

  #hear(heard: readonly HeardMessage[]): void {
    const moved = new Set<number>();
    for (const {
      message: [status, number, value],
      isFiltered,
    } of heard) {
      if (isFiltered || (status & 0xf0) !== STATUS.controller || number >= CONTROLLERS.allSoundOff) continue;
      this.#controllers.move(number, value / 127);
      const isFine =
        number >= FINE_OFFSET &&
        number < 2 * FINE_OFFSET &&
        !Number.isNaN(this.#controllers.controllers[number - FINE_OFFSET]);
      if (isFine) moved.add(number - FINE_OFFSET);
      moved.add(number);
    }
    const { session, state } = this.#host;
    const [[first], knob] = [moved, state.current.midi.learning?.knob];
    if (knob && first !== undefined) {
      session.change('Learn MIDI controller', (draft) => bindMidi(draft, knob, first));
      this.learn(false);
      state.notify('info', `Controller ${first} now turns ${titleOfKnob(session.project, knob)}`);
    }
    for (const binding of session.project.midiBindings)
      if (moved.has(binding.controller))
        this.#turn(binding, this.#controllers.positionOf(binding.controller));
  }

  #turn(knob: Knob, position: number): void {
    const { session, automation } = this.#host;
    const parameter = parameterOfKnob(session.project, knob);
    if (!parameter) return;
    const value = valueOfKnob(parameter, position);
    if (!isPlayerName(knob.graph) && automation.record(knob.graph, knob.unitId, { [knob.key]: value }))
      return;
    if (performance.now() - this.#movedAtMs > GESTURE_GAP_MS) this.#gesture++;
    this.#movedAtMs = performance.now();
    session.change(`Change ${titleOfKnob(session.project, knob)}`, (draft) => setKnob(draft, knob, value), {
      id: `MIDI ${this.#gesture}`,
      restarts: false,
    });
  }

  #takeTempo(quartersPerMinute: number): void {
    const { session } = this.#host;
    const { tempo } = session.project;
    const bpm = (quartersPerMinute * tempo.beatUnit) / 4;
    if (Math.abs(bpm / tempo.bpm - 1) <= TEMPO_TOLERANCE) return;
    session.change(
      'Follow MIDI clock',
      (draft) => void (draft.tempo = { ...tempo, bpm: roundToStep(TEMPO, bpm) }),
      { id: 'MIDI clock', restarts: false },
    );
  }

  #onChange({ before, after }: StateChange): void {
    const { learning, player } = after.midi;
    const knob =
      learning &&
      !this.#isTurning &&
      before.project !== after.project &&
      knobChangedBetween(before.project, after.project);
    if (knob) this.#set({ learning: { knob } });
    if (before.audio.status === 'open' && after.audio.status !== 'open') this.#set({ devices: [] });

    const hasChanged =
      before.audio !== after.audio ||
      before.midi.player !== player ||
      midiSettingsSchema.keyof().options.some((key) => before.settings[key] !== after.settings[key]);
    // An engine that has ended says so itself.
    if (hasChanged && player !== null)
      this.#host.output.engine?.api
        .listenToMidi(midiSettingsSchema.parse(after.settings), player)
        .catch(() => undefined);
  }
}
