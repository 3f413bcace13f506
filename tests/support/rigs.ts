import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { RIGS } from '../../scripts/system-packages.ts';

/** For `describe.runIf`. `npm test` names what is absent, and in CI fails for it. */
export const has = {
  codecs: RIGS.codecs.isPresent(),
  browser: RIGS.browser.isPresent(),
  soundCard: RIGS.soundCard.isPresent(),
  /** A private mount, which some systems allow no ordinary user. */
  smallDisk: spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', tmpdir()]).status === 0,
};
