import type { MidiMessage } from '#engine/formats/midi/messages.ts';

export interface OpenSource {
  close(): void;
}

export interface SourceListener {
  onMessage(message: MidiMessage): void;
  /** The other end has gone, though it may come back. */
  onHangUp(): void;
  onFailure(): void;
}

/** Something that may give MIDI messages. `open` throws the cause if it cannot. */
export interface MidiSource {
  name: string;
  /** It differs for a device that has been plugged in anew. */
  key: string;
  open(listener: SourceListener): OpenSource;
}
