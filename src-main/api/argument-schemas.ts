import * as z from 'zod';

export const pathSchema = z.string().min(1).max(4096);
export const nothing = z.object({});

/** Changes with one gesture id make one undo step. One that `restarts` takes the place of the earlier ones. */
export const gestureSchema = z.object({ id: z.string().max(64), restarts: z.boolean() });
export type Gesture = z.infer<typeof gestureSchema>;
