import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';

/** Under those of the sound servers, which come after us. */
const PRIORITIES = { device: 4, rendering: 3 };
const OWN_THREAD = '/proc/thread-self';

/**
 * Lets this thread run ahead of every ordinary one, and those that `openDevice` starts ahead of this. They hand on
 * what is ready, and must not wait for the next block to be rendered. Node has no call for it. Linux grants it
 * to users who are set up for audio work, and for the others nothing changes.
 */
export function inRealTime<Result>(openDevice: () => Result): Result {
  if (process.platform !== 'linux' || !existsSync(OWN_THREAD)) return openDevice();
  const wordsFor = (priority: number): string[] => [
    '--rr',
    '--pid',
    String(priority),
    basename(readlinkSync(OWN_THREAD)),
  ];
  if (spawnSync('chrt', wordsFor(PRIORITIES.device), { stdio: 'ignore' }).status !== 0) return openDevice();
  const result = openDevice();
  spawn('chrt', wordsFor(PRIORITIES.rendering), { stdio: 'ignore' }).on('error', () => undefined);
  return result;
}
