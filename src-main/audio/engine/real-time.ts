import { spawnSync } from 'node:child_process';
import { existsSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';

/** Under those of the sound servers, which come after us. */
const PRIORITY = 4;
const OWN_THREAD = '/proc/thread-self';

/**
 * Lets this thread, and those that it starts from now on, run ahead of every ordinary one. Node has no call for it.
 * Linux grants it to users who are set up for audio work, and for the others nothing changes.
 */
export function askForRealTime(): void {
  if (process.platform !== 'linux' || !existsSync(OWN_THREAD)) return;
  spawnSync('chrt', ['--rr', '--pid', String(PRIORITY), basename(readlinkSync(OWN_THREAD))], {
    stdio: 'ignore',
  });
}
