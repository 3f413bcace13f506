export const MIDI_CHANNELS = 16;
/** Channel 10, as people count. */
export const DRUM_CHANNEL = 9;

/** Channels count from 0, and without one it is the first. Keys and numbers run to 127, a bend from -1, and all else from 0 to 1. */
type ChannelEvent = { channel?: number } & (
  | { type: 'noteOn'; key: number; velocity: number }
  | { type: 'noteOff'; key: number }
  | { type: 'controller'; number: number; value: number }
  | { type: 'bend'; value: number }
  /** Without a key, it is that of the whole channel. */
  | { type: 'pressure'; key?: number; value: number }
  | { type: 'program'; number: number }
);

/** What a player does, from whichever keyboard. */
export type PlayEvent =
  | ChannelEvent
  /** On every channel, and whatever the pedals. */
  | { type: 'allNotesOff' }
  /** Also cuts what still rings, and resets the controllers. */
  | { type: 'panic' };

export const CONTROLLERS = {
  bank: 0,
  modulation: 1,
  dataEntry: 6,
  volume: 7,
  pan: 10,
  expression: 11,
  sustain: 64,
  sostenuto: 66,
  unregisteredFine: 98,
  unregistered: 99,
  registeredFine: 100,
  registered: 101,
  allSoundOff: 120,
  reset: 121,
  allNotesOff: 123,
} as const;
