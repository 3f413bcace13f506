import * as z from 'zod';
import type { MidiMessage } from '#engine/formats/midi/messages.ts';
import type { Knob } from '#engine/project/knobs.ts';
import { pathSchema } from './argument-schemas.ts';

export const midiSettingsSchema = z.object({
  /** From 1. Null takes all. */
  midiChannel: z.int().min(1).max(16).nullable(),
  ignoredMidiDevices: z.array(z.string().max(4096)).max(256),
  /** Device files or named pipes that give raw MIDI bytes. */
  midiFiles: z.array(pathSchema).max(32),
  followsMidiClock: z.boolean(),
});
export type MidiSettings = z.infer<typeof midiSettingsSchema>;

export interface MidiDevice {
  name: string;
  status: 'connected' | 'ignored' | 'failed';
  /** Why it has failed. */
  cause?: string;
}

export interface MidiDevices {
  devices: MidiDevice[];
  /** Null while the system's own MIDI works. */
  systemFault: string | null;
}

export interface MidiState extends MidiDevices {
  /** The player that keyboards play. Null until a window has chosen one. */
  player: string | null;
  /** While it learns: the knob that was last moved, which the next controller is to turn. */
  learning: { knob: Knob | null } | null;
}

export interface HeardMessage {
  device: string;
  message: MidiMessage;
  /** The channel filter kept it out. */
  isFiltered: boolean;
}
