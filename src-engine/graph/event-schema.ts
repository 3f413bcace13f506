import * as z from 'zod';
import { MIDI_CHANNELS, type PlayEvent } from './events.ts';

const sevenBits = z.int().min(0).max(127);
const share = z.number().min(0).max(1);
const channel = z
  .int()
  .min(0)
  .max(MIDI_CHANNELS - 1)
  .optional();

export const playEventSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('noteOn'), channel, key: sevenBits, velocity: share.gt(0) }),
  z.object({ type: z.literal('noteOff'), channel, key: sevenBits }),
  z.object({ type: z.literal('controller'), channel, number: sevenBits, value: share }),
  z.object({ type: z.literal('bend'), channel, value: z.number().min(-1).max(1) }),
  z.object({ type: z.literal('pressure'), channel, key: sevenBits.optional(), value: share }),
  z.object({ type: z.literal('program'), channel, number: sevenBits }),
  z.object({ type: z.literal('allNotesOff') }),
  z.object({ type: z.literal('panic') }),
]) satisfies z.ZodType<PlayEvent>;
