import type { KeyListener } from '#engine/units/unit.ts';
import { ChannelState } from './channel-state.ts';
import { CONTROLLERS, MIDI_CHANNELS, type PlayEvent } from './events.ts';

const [DOWN, SOUNDING, CAUGHT] = [1, 2, 4];

/** Keeps the state of each channel, and tells of notes as they start and end once the pedals have had their say. */
export class Performance {
  readonly channels = Array.from({ length: MIDI_CHANNELS }, () => new ChannelState());
  /** What any of the channels did last, for instruments that make no difference between them. */
  readonly omni = new ChannelState();
  readonly #listener: KeyListener;
  /** For each channel and key. One is `CAUGHT` by the sostenuto pedal. */
  readonly #keys = new Uint8Array(MIDI_CHANNELS * 128);

  constructor(listener: KeyListener) {
    this.#listener = listener;
  }

  play(event: PlayEvent): void {
    if (event.type === 'allNotesOff' || event.type === 'panic') return this.#endAll(event.type === 'panic');
    const { channel = 0 } = event;
    const state = this.channels[channel];
    switch (event.type) {
      case 'noteOn':
        this.#keys[128 * channel + event.key] |= DOWN | SOUNDING;
        state.keyPressures[event.key] = this.omni.keyPressures[event.key] = 0;
        return this.#listener.noteOn(event.key, event.velocity, channel);
      case 'noteOff':
        this.#keys[128 * channel + event.key] &= ~DOWN;
        return this.#releaseIfFree(channel, event.key);
      case 'controller':
        return this.#move(channel, event.number, event.value);
      case 'bend':
        state.bend = this.omni.bend = event.value;
        return;
      case 'pressure':
        if (event.key === undefined) state.pressure = this.omni.pressure = event.value;
        else state.keyPressures[event.key] = this.omni.keyPressures[event.key] = event.value;
        return;
      case 'program':
        return state.choose(event.number);
    }
  }

  /** Tells nothing. */
  reset(): void {
    this.#keys.fill(0);
    for (const state of [...this.channels, this.omni]) state.reset();
  }

  #move(channel: number, controller: number, position: number): void {
    const [state, keys] = [this.channels[channel], this.#keys];
    const wasCatching = state.isPedalDown(CONTROLLERS.sostenuto);
    for (const each of [state, this.omni]) {
      if (controller === CONTROLLERS.reset) each.resetControllers();
      else each.move(controller, position);
    }
    if (
      controller !== CONTROLLERS.sustain &&
      controller !== CONTROLLERS.sostenuto &&
      controller < CONTROLLERS.allSoundOff
    )
      return;

    const isCatching = state.isPedalDown(CONTROLLERS.sostenuto);
    // Those after "all notes off" change the mode, and end the notes too.
    const liftsKeys = controller >= CONTROLLERS.allNotesOff;
    for (let key = 0, at = 128 * channel; key < 128; key++, at++) {
      if (liftsKeys) keys[at] &= ~DOWN;
      if (!isCatching) keys[at] &= ~CAUGHT;
      else if (!wasCatching && keys[at] & DOWN) keys[at] |= CAUGHT;
      this.#releaseIfFree(channel, key);
    }
    if (controller === CONTROLLERS.allSoundOff) this.#listener.silence(channel);
  }

  #releaseIfFree(channel: number, key: number): void {
    if (
      this.#keys[128 * channel + key] !== SOUNDING ||
      this.channels[channel].isPedalDown(CONTROLLERS.sustain)
    )
      return;
    this.#keys[128 * channel + key] = 0;
    this.#listener.noteOff(key, channel);
  }

  #endAll(isPanic: boolean): void {
    for (let channel = 0; channel < MIDI_CHANNELS; channel++) {
      for (const pedal of [CONTROLLERS.sustain, CONTROLLERS.sostenuto])
        if (this.channels[channel].isPedalDown(pedal)) this.#move(channel, pedal, 0);
      this.#move(channel, CONTROLLERS.allNotesOff, 0);
      if (isPanic)
        for (const controller of [CONTROLLERS.reset, CONTROLLERS.allSoundOff])
          this.#move(channel, controller, 0);
    }
  }
}
