import { nameOfKey } from '#engine/dsp/pitch.ts';
import { CONTROLLERS } from '#engine/graph/events.ts';
import { type MidiMessage, STATUS } from './messages.ts';

function nameIn(table: Record<string, number>, number: number): string | undefined {
  return Object.keys(table)
    .find((name) => table[name] === number)
    ?.replaceAll(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** For a monitor. It leaves out the channel. */
export function describeMessage([status, first, second]: MidiMessage): string {
  switch (status & 0xf0) {
    case STATUS.noteOn:
    case STATUS.noteOff:
      return status >= STATUS.noteOn && second > 0
        ? `Note on ${nameOfKey(first)}, velocity ${second}`
        : `Note off ${nameOfKey(first)}`;
    case STATUS.keyPressure:
      return `Pressure on ${nameOfKey(first)}: ${second}`;
    case STATUS.controller: {
      const name = nameIn(CONTROLLERS, first);
      return `Controller ${first}${name ? ` (${name})` : ''}: ${second}`;
    }
    case STATUS.program:
      return `Program ${first}`;
    case STATUS.pressure:
      return `Pressure: ${first}`;
    case STATUS.bend:
      return `Pitch bend: ${128 * second + first - 8192}`;
    default:
      return `System: ${nameIn(STATUS, status) ?? status.toString(16).toUpperCase()}`;
  }
}
