import { RIGS } from '../../scripts/system-packages.ts';

/** For `describe.runIf`. `npm test` names what is absent, and in CI fails for it. */
export const has = {
  codecs: RIGS.codecs.isPresent(),
  browser: RIGS.browser.isPresent(),
  soundCard: RIGS.soundCard.isPresent(),
};
