import { z } from 'zod';

const sevenBits = z.int().min(0).max(127);

/** What a player does, from whichever keyboard. */
export const playEventSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('noteOn'), key: sevenBits, velocity: z.number().gt(0).max(1) }),
  z.object({ type: z.literal('noteOff'), key: sevenBits }),
  z.object({ type: z.literal('allNotesOff') }),
  z.object({ type: z.literal('controller'), number: sevenBits, value: z.number().min(0).max(1) }),
  z.object({ type: z.literal('bend'), value: z.number().min(-1).max(1) }),
]);

export type PlayEvent = z.infer<typeof playEventSchema>;
