import { setImmediate } from 'node:timers/promises';

const INTERVAL_MS = 50;

/** Long work awaits this after each block. It throws once the work is cancelled. */
export type Checkpoint<Detail = void> = (progress: number, detail: Detail) => Promise<void>;

/** Reports, and lets the thread hear of a cancel, at most twenty times a second. */
export function createCheckpoint<Detail = void>(
  signal: AbortSignal,
  report: (progress: number, detail: Detail) => void,
): Checkpoint<Detail> {
  let due = 0;
  return async (progress, detail) => {
    if (performance.now() < due) return;
    report(progress, detail);
    await setImmediate();
    signal.throwIfAborted();
    due = performance.now() + INTERVAL_MS;
  };
}
