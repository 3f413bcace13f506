import * as z from 'zod';

export const MIDI_CHANNELS = 16;
/** Channel 10, as people count. */
export const DRUM_CHANNEL = 9;

const sevenBits = z.int().min(0).max(127);
const share = z.number().min(0).max(1);
/** From 0. Without one, it is the first. */
const channel = z
  .int()
  .min(0)
  .max(MIDI_CHANNELS - 1)
  .optional();

/** What a player does, from whichever keyboard. */
export const playEventSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('noteOn'), channel, key: sevenBits, velocity: share.gt(0) }),
  z.object({ type: z.literal('noteOff'), channel, key: sevenBits }),
  z.object({ type: z.literal('controller'), channel, number: sevenBits, value: share }),
  z.object({ type: z.literal('bend'), channel, value: z.number().min(-1).max(1) }),
  /** Without a key, it is that of the whole channel. */
  z.object({ type: z.literal('pressure'), channel, key: sevenBits.optional(), value: share }),
  z.object({ type: z.literal('program'), channel, number: sevenBits }),
  /** On every channel, and whatever the pedals. */
  z.object({ type: z.literal('allNotesOff') }),
  /** Also cuts what still rings, and resets the controllers. */
  z.object({ type: z.literal('panic') }),
]);

export type PlayEvent = z.infer<typeof playEventSchema>;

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
