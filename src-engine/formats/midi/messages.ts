import type { PlayEvent } from '#engine/graph/events.ts';

/** A status byte and two data bytes, of which those that it does not have are 0. */
export type MidiMessage = readonly [status: number, first: number, second: number];

export const STATUS = {
  noteOff: 0x80,
  noteOn: 0x90,
  keyPressure: 0xa0,
  controller: 0xb0,
  program: 0xc0,
  pressure: 0xd0,
  bend: 0xe0,
  songPosition: 0xf2,
  clock: 0xf8,
  start: 0xfa,
  continue: 0xfb,
  stop: 0xfc,
  activeSensing: 0xfe,
  reset: 0xff,
} as const;

const BEND_CENTRE = 8192;

/** Null for what is no part of playing, such as the clock. */
export function eventOfMessage(status: number, first: number, second: number): PlayEvent | null {
  const channel = status & 15;
  switch (status & 0xf0) {
    case STATUS.noteOff:
      return { type: 'noteOff', channel, key: first };
    case STATUS.noteOn:
      return second === 0
        ? { type: 'noteOff', channel, key: first }
        : { type: 'noteOn', channel, key: first, velocity: second / 127 };
    case STATUS.keyPressure:
      return { type: 'pressure', channel, key: first, value: second / 127 };
    case STATUS.controller:
      return { type: 'controller', channel, number: first, value: second / 127 };
    case STATUS.program:
      return { type: 'program', channel, number: first };
    case STATUS.pressure:
      return { type: 'pressure', channel, value: first / 127 };
    case STATUS.bend: {
      const offset = 128 * second + first - BEND_CENTRE;
      return { type: 'bend', channel, value: offset / (offset > 0 ? BEND_CENTRE - 1 : BEND_CENTRE) };
    }
    default:
      return status === STATUS.reset ? { type: 'panic' } : null;
  }
}

/** Null for those that are on no one channel. */
export function messageOfEvent(event: PlayEvent): MidiMessage | null {
  if (event.type === 'allNotesOff' || event.type === 'panic') return null;
  const { channel = 0 } = event;
  switch (event.type) {
    case 'noteOn':
      return [STATUS.noteOn | channel, event.key, Math.max(1, Math.round(127 * event.velocity))];
    case 'noteOff':
      return [STATUS.noteOff | channel, event.key, 0];
    case 'controller':
      return [STATUS.controller | channel, event.number, Math.round(127 * event.value)];
    case 'program':
      return [STATUS.program | channel, event.number, 0];
    case 'pressure':
      return event.key === undefined
        ? [STATUS.pressure | channel, Math.round(127 * event.value), 0]
        : [STATUS.keyPressure | channel, event.key, Math.round(127 * event.value)];
    case 'bend': {
      const bits = BEND_CENTRE + Math.round(event.value * (event.value > 0 ? BEND_CENTRE - 1 : BEND_CENTRE));
      return [STATUS.bend | channel, bits & 127, bits >> 7];
    }
  }
}

export function dataBytesOf(status: number): number {
  if (status < 0xf0) return (status & 0xe0) === STATUS.program ? 1 : 2;
  return status === STATUS.songPosition ? 2 : Number(status === 0xf1 || status === 0xf3);
}

/** Cuts a stream of bytes into messages. It follows running status, and passes over system exclusive and stray data. */
export class MidiParser {
  #status = 0;
  #first = -1;

  /** Gives the message that the byte completes, if it does. */
  take(byte: number): MidiMessage | null {
    // A real-time byte may come in the middle of any message.
    if (byte >= STATUS.clock) return [byte, 0, 0];
    if (byte >= 0x80) {
      [this.#status, this.#first] = [dataBytesOf(byte) > 0 ? byte : 0, -1];
      return null;
    }
    const [status, first] = [this.#status, this.#first];
    if (status === 0) return null;
    this.#first = first < 0 && dataBytesOf(status) === 2 ? byte : -1;
    if (this.#first >= 0) return null;
    if (status >= 0xf0) this.#status = 0;
    return first < 0 ? [status, byte, 0] : [status, first, byte];
  }
}
