import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AppWindow, launchBrowser } from '../support/browser.ts';
import { serve } from '../support/cli.ts';
import { SoundCard } from '../support/sound-card.ts';
import { SCENES } from './scenes.ts';

/** `npm run screenshots` takes the manual's pictures, and `npm run screenshots -- NAME…` some of them. */
const IMAGES = join(import.meta.dirname, '../../docs/images');

const [card, browser] = await Promise.all([new SoundCard().plugIn(), launchBrowser()]);
mkdirSync(IMAGES, { recursive: true });
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES)) {
    const home = mkdtempSync(join(tmpdir(), 'waveloom-screenshot-'));
    writeFileSync(join(home, 'settings.json'), JSON.stringify({ blockFrames: 1024 }));
    const host = await serve(home, { env: card.env });
    try {
      const window = await AppWindow.open(browser, host.url, { viewport: { width: 1440, height: 810 } });
      await window.untilDeviceOpens();
      await SCENES[name](window);
      await window.page.screenshot({ path: join(IMAGES, `${name}.png`) });
      await window.page.close();
    } finally {
      await host.stop();
      rmSync(home, { recursive: true, force: true });
    }
  }
} finally {
  await Promise.all([card.close(), browser.close()]);
}
