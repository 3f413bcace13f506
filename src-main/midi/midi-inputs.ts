import { HeldState } from '#engine/formats/midi/held-state.ts';
import { type MidiMessage, STATUS } from '#engine/formats/midi/messages.ts';
import type { HeardMessage, MidiDevice, MidiSettings } from '../api/midi.ts';
import { describeError } from '../describe-error.ts';
import type { MidiSource, OpenSource } from './midi-source.ts';

/** A keyboard that sends active sensing promises a byte at least this often. */
const SENSING_MS = 330;

interface Connection {
  device: string;
  source: OpenSource;
  held: HeldState;
  sensing: NodeJS.Timeout | null;
}

export interface InputListener {
  play(message: MidiMessage): void;
  /** For the clock, and its start and stop. */
  keepTime(message: MidiMessage): void;
  show(heard: HeardMessage): void;
}

/** Keeps every source open that is there and wanted. One that goes lets go of its keys first. */
export class MidiInputs {
  readonly #listener: InputListener;
  readonly #open = new Map<string, Connection>();
  #channel: MidiSettings['midiChannel'] = null;

  constructor(listener: InputListener) {
    this.#listener = listener;
  }

  follow(sources: readonly MidiSource[], { midiChannel, ignoredMidiDevices }: MidiSettings): MidiDevice[] {
    if (midiChannel !== this.#channel) for (const connection of this.#open.values()) this.#letGo(connection);
    this.#channel = midiChannel;
    const wanted = sources.filter(({ name }) => !ignoredMidiDevices.includes(name));
    for (const key of this.#open.keys()) if (!wanted.some((source) => source.key === key)) this.#close(key);
    return sources.map((source): MidiDevice => {
      const { name, key } = source;
      if (!wanted.includes(source)) return { name, status: 'ignored' };
      try {
        if (!this.#open.has(key)) this.#connect(source);
        return { name, status: 'connected' };
      } catch (error) {
        return { name, status: 'failed', cause: describeError(error) };
      }
    });
  }

  #connect(source: MidiSource): void {
    const connection: Connection = {
      device: source.name,
      held: new HeldState(),
      sensing: null,
      source: source.open({
        onMessage: (message) => this.#receive(connection, message),
        onHangUp: () => this.#letGo(connection),
        onFailure: () => this.#close(source.key),
      }),
    };
    this.#open.set(source.key, connection);
  }

  #receive(connection: Connection, message: MidiMessage): void {
    const [status] = message;
    if (status === STATUS.activeSensing)
      connection.sensing ??= setTimeout(() => this.#letGo(connection), SENSING_MS);
    connection.sensing?.refresh();
    const isFiltered = status < 0xf0 && this.#channel !== null && (status & 15) + 1 !== this.#channel;
    if (status >= 0xf0 && status !== STATUS.reset) this.#listener.keepTime(message);
    else if (!isFiltered) {
      this.#listener.play(message);
      connection.held.follow(message);
    }
    if (status !== STATUS.clock && status !== STATUS.activeSensing)
      this.#listener.show({ device: connection.device, message, isFiltered });
  }

  #letGo(connection: Connection): void {
    if (connection.sensing) clearTimeout(connection.sensing);
    connection.sensing = null;
    for (const message of connection.held.takeEndings()) {
      this.#listener.play(message);
      this.#listener.show({ device: connection.device, message, isFiltered: false });
    }
  }

  #close(key: string): void {
    const connection = this.#open.get(key)!;
    this.#open.delete(key);
    this.#letGo(connection);
    connection.source.close();
  }
}
